/*
 * Times CHOLMOD on the matrix, load and solution in the working folder. For
 * each mode it prints the name, the mean milliseconds to factorise and to solve,
 * and the nonzeros of the factor. The analysis is done once and is not timed.
 * With any argument it leaves out the simplicial modes, which are slow in 3-D.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static const double SECONDS_PER_TIMING = 0.1;

static cholmod_common common;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void require(int condition, const char *problem) {
    if (!condition) {
        fprintf(stderr, "CHOLMOD baseline: %s\n", problem);
        exit(1);
    }
}

static void *read_matrix(const char *name) {
    FILE *file = fopen(name, "r");
    require(file != NULL, name);
    int type;
    void *matrix = cholmod_read_matrix(file, 2, &type, &common);
    require(matrix != NULL, name);
    fclose(file);
    return matrix;
}

/* The matrix in the given order, as the triangle that the mode factorises with no copy. */
static cholmod_sparse *permuted(cholmod_sparse *upper, int *order, int supernodal) {
    cholmod_sparse *lower = cholmod_ptranspose(upper, 1, order, NULL, 0, &common);
    cholmod_sort(lower, &common);
    return supernodal ? lower : cholmod_transpose(lower, 1, &common);
}

static void time_mode(const char *name, int ordering, int supernodal, int root_free,
                      cholmod_sparse *matrix, cholmod_dense *load, cholmod_dense *expected) {
    common.supernodal = supernodal ? CHOLMOD_SUPERNODAL : CHOLMOD_SIMPLICIAL;
    common.final_ll = !root_free;
    common.nmethods = 1;
    common.method[0].ordering = ordering;
    common.postorder = 1;
    cholmod_factor *analysis = cholmod_analyze(matrix, &common);
    require(analysis != NULL, "the analysis failed");
    int *order = analysis->Perm;
    double nonzeros = common.lnz;

    /* Permuting beforehand spares CHOLMOD a transpose in every factorisation. */
    cholmod_sparse *ordered = permuted(matrix, order, supernodal);
    cholmod_dense *ordered_load = cholmod_copy_dense(load, &common);
    for (size_t k = 0; k < load->nrow; k++) {
        ((double *) ordered_load->x)[k] = ((double *) load->x)[order[k]];
    }
    common.method[0].ordering = CHOLMOD_NATURAL;
    common.postorder = 0;
    cholmod_factor *factor = cholmod_analyze(ordered, &common);
    cholmod_dense *x = NULL, *y = NULL, *e = NULL;
    cholmod_factorize(ordered, factor, &common);

    int count = 0;
    double start = now();
    for (; now() - start < SECONDS_PER_TIMING; count++) {
        cholmod_factorize(ordered, factor, &common);
    }
    double factorize = (now() - start) / count;
    require(common.status == CHOLMOD_OK, "the factorisation failed");

    for (count = 0, start = now(); now() - start < SECONDS_PER_TIMING; count++) {
        cholmod_solve2(CHOLMOD_A, factor, ordered_load, NULL, &x, NULL, &y, &e, &common);
    }
    double solve = (now() - start) / count;
    for (size_t k = 0; k < load->nrow; k++) {
        require(fabs(((double *) x->x)[k] - ((double *) expected->x)[order[k]]) < 1e-9, "the solutions differ");
    }
    printf("%s,%s %.6f %.6f %.0f\n", supernodal ? "supernodal" : root_free ? "simplicial-LDL" : "simplicial-LL", name,
           1e3 * factorize, 1e3 * solve, nonzeros);
    cholmod_free_factor(&factor, &common);
}

int main(int count, char **arguments) {
    cholmod_start(&common);
    cholmod_sparse *matrix = read_matrix("matrix.mtx");
    cholmod_dense *load = read_matrix("load.mtx");
    cholmod_dense *expected = read_matrix("solution.mtx");
    const char *names[] = {"AMD", "METIS", "NESDIS"};
    const int orderings[] = {CHOLMOD_AMD, CHOLMOD_METIS, CHOLMOD_NESDIS};
    for (int k = 0; k < 3; k++) {
        if (count == 1) {
            time_mode(names[k], orderings[k], 0, 1, matrix, load, expected);
            time_mode(names[k], orderings[k], 0, 0, matrix, load, expected);
        }
        time_mode(names[k], orderings[k], 1, 0, matrix, load, expected);
    }
    return 0;
}
