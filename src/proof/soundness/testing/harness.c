/* Runs the program numbered by the second argument beside the reference, and prints 1 if the
   first argument holds: it "differs" on random inputs, or "confirms" the counterexample on standard
   input. gcc.ts defines INPUTS and OUTPUTS, and appends what is only declared here. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef signed char int8_T;
typedef unsigned char uint8_T, boolean_T;
typedef short int16_T;
typedef unsigned short uint16_T;
typedef int int32_T;
typedef unsigned uint32_T;
typedef float real32_T;
typedef double real_T;
#define false 0U
#define true 1U

typedef struct { double least, most; int is_whole, count; const double *boundaries; } Input;
typedef struct { void (*reset)(void); void (*cycle)(const double *, double *); } Subject;

extern Input inputs[];
extern Subject subjects[];
void ref_initialize(void);
void ref_cycle(const double *in, double *out);

enum { RUNS = 2000, SHORT_RUN = 40, LONG_RUN = 1500 };

/* What a local holds before it is assigned. */
static int garbage;
static unsigned long long seed = 1;

static double uniform(void) {
  seed = seed * 6364136223846793005ULL + 1442695040888963407ULL;
  return (seed >> 11) * 0x1p-53;
}

static double sample(const Input *input) {
  if (uniform() < 0.7) return input->boundaries[(int)(uniform() * input->count)];
  double value = input->least + uniform() * (input->most - input->least + 1);
  return input->is_whole ? (long long)floor(value) : value;
}

static int same(double a, double b) {
  return isnan(a) ? isnan(b) : a == b && !signbit(a) == !signbit(b);
}

static int differs(const Subject *subject) {
  /* Inputs that seldom change let timers expire and counters overflow. */
  static const double chances_of_change[] = { 1, 0.5, 0.2, 0.05, 1, 0.5, 0.003 };
  double in[INPUTS], expected[OUTPUTS], actual[OUTPUTS];
  for (int run = 0; run < RUNS; run++) {
    garbage = run % 2;
    ref_initialize();
    subject->reset();
    for (int step = 0; step < (run % 51 ? SHORT_RUN : LONG_RUN); step++) {
      for (int i = 0; i < INPUTS; i++) {
        if (step == 0 || uniform() < chances_of_change[run % 7]) in[i] = sample(&inputs[i]);
      }
      ref_cycle(in, expected);
      subject->cycle(in, actual);
      for (int i = 0; i < OUTPUTS; i++) if (!same(expected[i], actual[i])) return 1;
    }
  }
  return 0;
}

static double next_number(void) {
  double number;
  if (scanf("%lf", &number) != 1) exit(1);
  return number;
}

static int confirms(const Subject *subject) {
  double in[INPUTS], expected[OUTPUTS], actual[OUTPUTS];
  garbage = next_number();
  ref_initialize();
  subject->reset();
  for (int steps = next_number(); steps > 0; steps--) {
    for (int i = 0; i < INPUTS; i++) in[i] = next_number();
    ref_cycle(in, expected);
    subject->cycle(in, actual);
  }
  int port = next_number();
  double chart_value = next_number();
  double code_value = next_number();
  return !same(chart_value, code_value) && same(expected[port], chart_value) &&
         same(actual[port], code_value);
}

int main(int count, char **arguments) {
  const Subject *subject = &subjects[atoi(arguments[2])];
  printf("%d", strcmp(arguments[1], "differs") == 0 ? differs(subject) : confirms(subject));
  return 0;
}
