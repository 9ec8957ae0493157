/* A-face filters for gitfan in C or C++.
 *
 * A plugin is a shared library that defines the two functions at the end of this file. No type
 * here ever changes: a later interface will be a further function, gitfan_filter_v2.
 *
 * No exception and no longjmp may leave a function of a filter. All strings end with NUL.
 */
#ifndef GITFAN_FILTER_H
#define GITFAN_FILTER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GITFAN_ABI 1

#ifdef _WIN32
#define GITFAN_EXPORT __declspec(dllexport)
#else
#define GITFAN_EXPORT __attribute__((visibility("default")))
#endif

/* What `create` and `decide` return. Yes and no are proofs in characteristic 0, for every ideal. */
enum {
    GITFAN_READY = 0,   /* from `create` */
    GITFAN_UNKNOWN = 0, /* from `decide`: this method cannot tell */
    GITFAN_YES = 1,     /* some complex zero has exactly the face as its non-zero coordinates */
    GITFAN_NO = 2,      /* none has */
    GITFAN_FAILED = -1, /* ends the run with the call's `message` */
    GITFAN_STOPPED = -2 /* only after `should_stop` has said so */
};

typedef struct {
    const char *coefficient;   /* a non-zero integer of any size, in decimal */
    const uint32_t *exponents; /* one for each variable */
} gitfan_term;

/* The terms have distinct monomials. The zero polynomial has none. */
typedef struct {
    size_t n_terms;
    const gitfan_term *terms;
} gitfan_polynomial;

typedef struct {
    size_t n_variables;
    size_t n_generators;
    const gitfan_polynomial *generators;
} gitfan_ideal;

/* The host, for the length of one call. */
typedef struct gitfan_call {
    /* Non-zero once the run is to stop. Long work asks every few milliseconds. */
    int (*should_stop)(const struct gitfan_call *call);
    const void *host;  /* not for the filter */
    char message[256]; /* empty; the filter writes here why it failed */
} gitfan_call;

/* Values are strings: "true" or "false", a decimal integer of any size, or any text. */
enum { GITFAN_FLAG = 0, GITFAN_INTEGER = 1, GITFAN_TEXT = 2 };

typedef struct {
    const char *name;
    const char *summary;
    int type;           /* GITFAN_FLAG, GITFAN_INTEGER or GITFAN_TEXT */
    const char *preset; /* the value unless the user sets one */
} gitfan_option;

typedef struct {
    const char *name;    /* under which it is selected */
    const char *summary; /* one line on what it does */
    size_t n_options;
    const gitfan_option *options;
    /* Non-zero if calls may overlap. Otherwise they come one at a time, though from any thread. */
    int is_thread_safe;
    /* Sets `*state` for one ideal. `values` has a string for each option, in order. The ideal and
     * these strings stay valid until `destroy` returns. */
    int (*create)(const gitfan_ideal *ideal, const char *const *values, void **state,
                  gitfan_call *call);
    /* `face` has a byte for each variable: 1 if it belongs to the face, 0 if it is set to zero. */
    int (*decide)(void *state, const uint8_t *face, gitfan_call *call);
    /* Called once for each `create` that returned GITFAN_READY. It may be NULL. */
    void (*destroy)(void *state);
} gitfan_filter;

/* Returns GITFAN_ABI. */
GITFAN_EXPORT uint32_t gitfan_plugin_abi(void);

/* Returns the library's filters for the indices 0, 1, ..., then NULL. They are never freed. */
GITFAN_EXPORT const gitfan_filter *gitfan_filter_v1(size_t index);

#ifdef __cplusplus
}
#endif

#endif
