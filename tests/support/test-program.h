/* What every test program starts with, and assertions on text. */

#pragma once

#include <glib.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-i18n.h"

G_BEGIN_DECLS

/* Warnings are fatal, and the user's folders are temporary ones. */
void init_tests (int *argc, char ***argv);
/* The same numbers in each run, unless FITOUT_TEST_SEED asks for others. */
GRand *seeded_random (void);
/* Rich in what is hard to encode: apostrophes, backslashes, control codes, every plane. */
char *random_text (GRand *random);

#define PICK(random, array) ((array)[g_rand_int_range (random, 0, G_N_ELEMENTS (array))])

/* @holds, or else fails with "@text @claim @part". */
void check_text_at (const char *file, int line, gboolean holds, const char *text, const char *claim,
                    const char *part);

#define assert_contains(text, part)                                                                \
  check_text_at (__FILE__, __LINE__, strstr (text, part) != NULL, text, "should contain", part)

/* Frees @actual. */
#define assert_text(actual, expected)                                                              \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *taken_ = (actual);                                                            \
    g_assert_cmpstr (taken_, ==, expected);                                                        \
  }                                                                                                \
  G_STMT_END

G_END_DECLS
