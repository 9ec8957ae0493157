/* An a-face filter that counts the terms which survive on a face.
 *
 *     cc -O2 -shared -fPIC filter.c -o libterm_count.so
 *     gitfan plugin check libterm_count.so
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gitfan_filter.h"

typedef struct {
    const gitfan_ideal *ideal;
    int says_yes;
} filter_state;

static int survives(const gitfan_term *term, const uint8_t *face, size_t n_variables) {
    for (size_t i = 0; i < n_variables; i++) {
        if (term->exponents[i] > 0 && !face[i]) return 0;
    }
    return 1;
}

static int create(const gitfan_ideal *ideal, const char *const *values, void **state,
                  gitfan_call *call) {
    filter_state *filter = malloc(sizeof *filter);
    if (filter == NULL) {
        snprintf(call->message, sizeof call->message, "out of memory");
        return GITFAN_FAILED;
    }
    filter->ideal = ideal;
    filter->says_yes = strcmp(values[0], "true") == 0;
    *state = filter;
    return GITFAN_READY;
}

/* A monomial has no zero in the torus, and every other polynomial has one. */
static int decide(void *state, const uint8_t *face, gitfan_call *call) {
    const filter_state *filter = state;
    const gitfan_ideal *ideal = filter->ideal;
    size_t n_equations = 0;
    for (size_t g = 0; g < ideal->n_generators; g++) {
        if (call->should_stop(call)) return GITFAN_STOPPED;
        const gitfan_polynomial *generator = &ideal->generators[g];
        size_t n_terms = 0;
        for (size_t t = 0; t < generator->n_terms; t++) {
            if (survives(&generator->terms[t], face, ideal->n_variables)) n_terms++;
        }
        if (n_terms == 1) return GITFAN_NO;
        if (n_terms > 1) n_equations++;
    }
    return filter->says_yes && n_equations <= 1 ? GITFAN_YES : GITFAN_UNKNOWN;
}

static const gitfan_option options[] = {
    {"yes", "also prove that faces are a-faces", GITFAN_FLAG, "true"},
};

static const gitfan_filter description = {
    .name = "term-count",
    .summary = "says no if a generator keeps one term, and yes if at most one keeps any",
    .n_options = sizeof options / sizeof *options,
    .options = options,
    .is_thread_safe = 1,
    .create = create,
    .decide = decide,
    .destroy = free,
};

uint32_t gitfan_plugin_abi(void) { return GITFAN_ABI; }

const gitfan_filter *gitfan_filter_v1(size_t index) { return index == 0 ? &description : NULL; }
