// Serves one problem of COCO or CEC 2017 to a contestant in any language. Arguments: suite, function, n, instance.
//
// Everything on the pipes is native doubles. It first writes the number of constraints, the number of leading integer
// variables, the least value, and the lower and upper bounds. Then it answers each request, a count and that many points,
// with the value and the constraints of each.
#include <stdio.h>
#include <stdlib.h>

// The sources are included, since some releases keep what we need static or leave their globals to the caller.
#ifdef CEC2017
double *OShift, *M, *y, *z, *x_bound;
int ini_flag, n_flag, func_flag, *SS;
#include CEC2017
#else
#include COCO
#endif

static void put(double value) { fwrite(&value, sizeof value, 1, stdout); }

int main(int count, char **arguments) {
    if (count != 5) return 2;
    int function = atoi(arguments[2]), n = atoi(arguments[3]), constraints = 0;
#ifdef CEC2017
    put(0), put(0), put(100.0 * function);
    for (int i = 0; i < 2 * n; i++) put(i < n ? -100 : 100);
#else
    char instances[64];
    snprintf(instances, sizeof instances, "instances: %s", arguments[4]);
    coco_set_log_level("error");
    coco_problem_t *problem = coco_suite_get_problem_by_function_dimension_instance(
        coco_suite(arguments[1], instances, ""), function, n, atoi(arguments[4]));
    constraints = coco_problem_get_number_of_constraints(problem);
    put(constraints), put(coco_problem_get_number_of_integer_variables(problem)), put(coco_problem_get_best_value(problem));
    fwrite(coco_problem_get_smallest_values_of_interest(problem), sizeof(double), n, stdout);
    fwrite(coco_problem_get_largest_values_of_interest(problem), sizeof(double), n, stdout);
#endif
    double points, answer[1 + constraints];
    while (fflush(stdout) == 0 && fread(&points, sizeof points, 1, stdin) == 1) {
        // The whole request is read first, or two full pipes could wait on each other.
        double *x = malloc(sizeof(double) * n * points);
        if (!x || fread(x, sizeof(double) * n, points, stdin) != points) return 1;
        for (int i = 0; i < points; i++) {
#ifdef CEC2017
            cec17_test_func(x + i * n, answer, n, 1, function);
#else
            coco_evaluate_function(problem, x + i * n, answer);
            if (constraints) coco_evaluate_constraint(problem, x + i * n, answer + 1);
#endif
            fwrite(answer, sizeof answer, 1, stdout);
        }
        free(x);
    }
    return 0;
}
