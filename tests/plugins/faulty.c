/* Libraries that are no plugins, or bad ones. A macro chooses the fault.
 *
 * The declarations are those of version 1 of gitfan_filter.h, as plugins have been built with it.
 * Never edit them: if they no longer fit, neither do those plugins.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct { const char *coefficient; const uint32_t *exponents; } gitfan_term;
typedef struct { size_t n_terms; const gitfan_term *terms; } gitfan_polynomial;
typedef struct { size_t n_variables, n_generators; const gitfan_polynomial *generators; } gitfan_ideal;
typedef struct { int (*should_stop)(const void *); const void *host; char message[256]; } gitfan_call;
typedef struct { const char *name, *summary; int type; const char *preset; } gitfan_option;
typedef struct {
    const char *name, *summary;
    size_t n_options;
    const gitfan_option *options;
    int is_thread_safe;
    int (*create)(const gitfan_ideal *, const char *const *, void **, gitfan_call *);
    int (*decide)(void *, const uint8_t *, gitfan_call *);
    void (*destroy)(void *);
} gitfan_filter;
enum { GITFAN_ABI = 1, GITFAN_READY = 0, GITFAN_INTEGER = 1, GITFAN_TEXT = 2 };

#ifdef FOREIGN
/* Ends a process that loads it. */
__attribute__((constructor)) static void at_load(void) { abort(); }
#else

#ifndef ABI
#define ABI GITFAN_ABI
#endif
#ifndef NAME
#define NAME "faulty-c"
#endif
#ifndef COUNT
#define COUNT 1
#endif

typedef struct {
    const gitfan_ideal *ideal;
    const char *number;
    const char *text;
} filter_state;

static int create(const gitfan_ideal *ideal, const char *const *values, void **state,
                  gitfan_call *call) {
    static filter_state only;
    (void)call;
    only = (filter_state){ideal, values[0], values[1]};
    *state = &only;
    return GITFAN_READY;
}

/* Returns the option `code`, with a message that shows what has arrived. */
static int decide(void *state, const uint8_t *face, gitfan_call *call) {
    const filter_state *filter = state;
    (void)face;
#ifdef UNRESOLVED
    extern void defined_nowhere(void);
    defined_nowhere();
#endif
    snprintf(call->message, sizeof call->message, "%s %s", filter->text,
             filter->ideal->generators[0].terms[0].coefficient);
    return atoi(filter->number);
}

static const gitfan_option options[] = {
    {"code", "what to return", GITFAN_INTEGER, "7"},
    {"text", "is echoed", GITFAN_TEXT, ""},
};

static const gitfan_filter filter = {NAME, NULL, 2, options, 0, create, decide, NULL};

uint32_t gitfan_plugin_abi(void) { return ABI; }

const gitfan_filter *gitfan_filter_v1(size_t index) { return index + 1 <= COUNT ? &filter : NULL; }
#endif
