/* METIS reports its failures by raising SIGABRT (no memory) or SIGTERM, and traps both with a
 * longjmp while it runs. A signal from outside would pass for such a failure, and might jump out of
 * malloc or on the wrong thread. So METIS runs on a thread of its own, while the caller waits for
 * those signals and gives them the effect that they have at any other time. */
#include "linear/dissection.h"

#include "base/error.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

/* FINISHED wakes the caller. It is ignored by default, and debuggers let it pass. */
enum { FINISHED = SIGURG, WATCHED = 3 };
static const int watched[WATCHED] = {SIGTERM, SIGABRT, FINISHED};

typedef struct {
    weighted_graph graph;
    idx_t *sequence, *inverse;
    pthread_t caller;
    atomic_int status; /* 0 until METIS returns */
    bool took_abort;   /* one from outside reached METIS, before the caller had begun to wait */
} metis_call;

typedef struct {
    sigset_t mask, awaited, deferred;
    struct sigaction actions[WATCHED]; /* METIS puts the handlers back, but not their flags */
} signal_state;

static void call_metis(metis_call *call)
{
    idx_t options[METIS_NOPTIONS];
    METIS_SetDefaultOptions(options);
    options[METIS_OPTION_COMPRESS] = 0;
    errno = 0;
    call->status = METIS_NodeND(&call->graph.count, call->graph.start, call->graph.neighbours,
                                call->graph.weights, options, call->sequence, call->inverse);
    call->took_abort = call->status == METIS_ERROR_MEMORY && errno == 0;
}

static void *metis_thread(void *context)
{
    metis_call *call = context;
    sigset_t blocked;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGABRT);
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);
    call_metis(call);
    pthread_kill(call->caller, FINISHED);
    return NULL;
}

static void hold_signals(signal_state *state)
{
    sigemptyset(&state->awaited);
    sigemptyset(&state->deferred);
    for (int i = 0; i < WATCHED; i++) {
        sigaddset(&state->awaited, watched[i]);
        sigaction(watched[i], NULL, &state->actions[i]);
    }
    pthread_sigmask(SIG_BLOCK, &state->awaited, &state->mask);
}

static void release_signals(const signal_state *state)
{
    for (int i = 0; i < WATCHED; i++)
        sigaction(watched[i], &state->actions[i], NULL);
    pthread_sigmask(SIG_SETMASK, &state->mask, NULL);
    for (int i = 0; i < WATCHED; i++)
        if (sigismember(&state->deferred, watched[i]))
            kill(getpid(), watched[i]);
}

static bool ends_process(const signal_state *state, int number)
{
    for (int i = 0; i < WATCHED; i++)
        if (watched[i] == number && state->actions[i].sa_handler != SIG_DFL)
            return false;
    return number != FINISHED && !sigismember(&state->mask, number);
}

/* A fatal signal acts at once. One that the program handles is deferred until METIS returns. */
static void wait_for_metis(const metis_call *call, signal_state *state)
{
    for (;;) {
        siginfo_t origin;
        const int number = sigwaitinfo(&state->awaited, &origin);
        if (number == FINISHED && origin.si_pid == getpid() && call->status != 0)
            return;
        if (number < 0)
            continue;
        sigaddset(&state->deferred, number);
        if (ends_process(state, number))
            release_signals(state);
    }
}

/* Where no thread can be started, METIS takes the signals, and SIGTERM is sent again. */
static void call_metis_here(metis_call *call, signal_state *state)
{
    pthread_sigmask(SIG_SETMASK, &state->mask, NULL);
    call_metis(call);
    if (call->status == METIS_ERROR)
        sigaddset(&state->deferred, SIGTERM);
}

static int run_metis(metis_call *call)
{
    signal_state state;
    pthread_t thread;
    hold_signals(&state);
    if (pthread_create(&thread, NULL, metis_thread, call) == 0) {
        wait_for_metis(call, &state);
        pthread_join(thread, NULL);
    } else {
        call_metis_here(call, &state);
    }
    if (call->took_abort)
        sigaddset(&state.deferred, SIGABRT);
    release_signals(&state);
    return call->status;
}

bool kerf_dissect(weighted_graph graph, idx_t *sequence, idx_t *inverse, kerf_error *error)
{
    if (graph.start[graph.count] == 0) {
        for (idx_t k = 0; k < graph.count; k++)
            sequence[k] = inverse[k] = k;
        return true;
    }
    const int status = run_metis(&(metis_call){graph, sequence, inverse, pthread_self(), 0, false});
    if (status == METIS_ERROR_MEMORY)
        return kerf_fail(error, KERF_NO_MEMORY, "there is not enough memory to order the unknowns");
    return status == METIS_OK ||
           kerf_fail(error, KERF_PAST_LIMIT, "METIS failed to order %ld nodes, with status %d",
                     (long)graph.count, status);
}
