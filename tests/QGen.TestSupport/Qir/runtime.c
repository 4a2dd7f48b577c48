// A small QIR runtime on a state vector. It prints a line for each shot: the key as QGen writes it, or the exit code.
// Usage: program SHOTS QUBITS RESULTS. It aborts on a qubit or a result that the module did not declare or write.
#include <complex.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef uintptr_t id;
typedef double complex amplitude;

enum { UNWRITTEN = 2, LONGEST_KEY = 1 << 16 };

static size_t qubits, result_count, size;
static amplitude *state;
static char *results;
static char key[LONGEST_KEY];
static size_t key_length, items_left;

int64_t ENTRYPOINT__main(void);

static void require(bool holds, const char *fault) {
    if (!holds) {
        fprintf(stderr, "%s\n", fault);
        exit(1);
    }
}

static size_t mask_of(id qubit) {
    require(qubit < qubits, "The qubit was not declared.");
    return (size_t)1 << qubit;
}

static void apply(size_t controls, id target, amplitude a, amplitude b, amplitude c, amplitude d) {
    size_t mask = mask_of(target);
    require(!(controls & mask), "A control is the target.");
    for (size_t i = 0; i < size; i++) {
        if (!(i & mask) && (i & controls) == controls) {
            amplitude zero = state[i], one = state[i | mask];
            state[i] = a * zero + b * one;
            state[i | mask] = c * zero + d * one;
        }
    }
}

static bool collapse(id qubit) {
    size_t mask = mask_of(qubit);
    double weights[2] = {0, 0};
    for (size_t i = 0; i < size; i++) weights[(i & mask) != 0] += creal(state[i] * conj(state[i]));
    bool one = drand48() * (weights[0] + weights[1]) < weights[1];
    double scale = 1 / sqrt(weights[one]);
    apply(0, qubit, one ? 0 : scale, 0, 0, one ? scale : 0);
    return one;
}

static void record(char digit) {
    require(key_length < LONGEST_KEY, "The key is too long.");
    key[key_length++] = digit;
}

static void record_bit(bool bit) {
    require(items_left-- > 0, "An array has too many items.");
    record(bit ? '1' : '0');
}

void __quantum__qis__h__body(id q) { apply(0, q, M_SQRT1_2, M_SQRT1_2, M_SQRT1_2, -M_SQRT1_2); }
void __quantum__qis__x__body(id q) { apply(0, q, 0, 1, 1, 0); }
void __quantum__qis__y__body(id q) { apply(0, q, 0, -I, I, 0); }
void __quantum__qis__z__body(id q) { apply(0, q, 1, 0, 0, -1); }
void __quantum__qis__s__body(id q) { apply(0, q, 1, 0, 0, I); }
void __quantum__qis__s__adj(id q) { apply(0, q, 1, 0, 0, -I); }
void __quantum__qis__t__body(id q) { apply(0, q, 1, 0, 0, M_SQRT1_2 * (1 + I)); }
void __quantum__qis__t__adj(id q) { apply(0, q, 1, 0, 0, M_SQRT1_2 * (1 - I)); }
void __quantum__qis__rx__body(double t, id q) { apply(0, q, cos(t / 2), -I * sin(t / 2), -I * sin(t / 2), cos(t / 2)); }
void __quantum__qis__ry__body(double t, id q) { apply(0, q, cos(t / 2), -sin(t / 2), sin(t / 2), cos(t / 2)); }
void __quantum__qis__rz__body(double t, id q) { apply(0, q, cexp(-I * t / 2), 0, 0, cexp(I * t / 2)); }
void __quantum__qis__cnot__body(id control, id q) { apply(mask_of(control), q, 0, 1, 1, 0); }
void __quantum__qis__cz__body(id control, id q) { apply(mask_of(control), q, 1, 0, 0, -1); }

void __quantum__qis__reset__body(id q) {
    if (collapse(q)) __quantum__qis__x__body(q);
}

void __quantum__qis__mz__body(id q, id result) {
    require(result < result_count, "The result was not declared.");
    results[result] = collapse(q);
}

void __quantum__rt__initialize(void *unused) {
    memset(state, 0, size * sizeof *state);
    memset(results, UNWRITTEN, result_count);
    state[0] = 1;
}

bool __quantum__rt__read_result(id result) {
    require(result < result_count && results[result] != UNWRITTEN, "The result was not written.");
    return results[result];
}

void __quantum__rt__tuple_record_output(int64_t count, const char *label) {}

void __quantum__rt__array_record_output(int64_t count, const char *label) {
    require(items_left == 0, "An array has too few items.");
    items_left = count;
    record(' ');
}

void __quantum__rt__result_record_output(id result, const char *label) {
    record_bit(__quantum__rt__read_result(result));
}

// Only the lowest bit of an i1 is defined.
void __quantum__rt__bool_record_output(uint8_t value, const char *label) { record_bit(value & 1); }

int main(int count, char **arguments) {
    require(count == 4, "Usage: program SHOTS QUBITS RESULTS");
    qubits = atoi(arguments[2]);
    result_count = atoi(arguments[3]);
    size = (size_t)1 << qubits;
    state = malloc(size * sizeof *state);
    results = malloc(result_count + 1);
    srand48(1);
    for (int shots = atoi(arguments[1]); shots > 0; shots--) {
        key_length = 0;
        int64_t code = ENTRYPOINT__main();
        require(items_left == 0, "An array has too few items.");
        if (code != 0) printf("exit %d", (int)code);
        while (key_length > 1) putchar(key[--key_length]);
        putchar('\n');
    }
}
