/* A filter that never returns on a face with the first variable, and crashes on one with the second. */
#include <stdlib.h>

#include "../../plugins/c/gitfan_filter.h"

static int create(const gitfan_ideal *ideal, const char *const *values, void **state,
                  gitfan_call *call) {
    (void)ideal, (void)values, (void)state, (void)call;
    return GITFAN_READY;
}

static int decide(void *state, const uint8_t *face, gitfan_call *call) {
    volatile uint8_t spins = face[0];
    (void)state, (void)call;
    while (spins) continue;
    if (face[1]) abort();
    return GITFAN_UNKNOWN;
}

static const gitfan_filter filter = {"unruly", NULL, 0, NULL, 1, create, decide, NULL};

uint32_t gitfan_plugin_abi(void) { return GITFAN_ABI; }

const gitfan_filter *gitfan_filter_v1(size_t index) { return index == 0 ? &filter : NULL; }
