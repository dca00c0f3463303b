/* Tests on a window of 64 bytes that give a bit for each byte, in each set of instructions. Private
 * to the sweep. */

#pragma once

#include <glib.h>
#include <string.h>

#ifdef __x86_64__
#include <immintrin.h>
#endif

G_BEGIN_DECLS

#define FIT_WINDOW 64
#define FIT_HALF_WINDOW 32
#define FIT_EACH_BYTE(byte) (G_GUINT64_CONSTANT (0x0101010101010101) * (guchar) (byte))

/* Each set of instructions gets its own copy, with the tests of its FitMasks inlined. */
#define FIT_TEMPLATE static inline __attribute__ ((always_inline))

/* @size is a constant: FIT_WINDOW, or FIT_HALF_WINDOW. */
typedef struct
{
  /* Any of the three; the compiler drops the repeats. */
  guint64 (*find) (const char *window, guint size, char a, char b, char c);
  /* Backslashes, and the bytes beyond ASCII. */
  guint64 (*find_odd) (const char *window, guint size);
  guint64 (*find_same) (const char *window, guint size, const char *other);
  /* Each bit becomes whether an odd number are set up to and including it. */
  guint64 (*running_parity) (guint64 mask);
  /* The place of the lowest bit; anything, if there is none. */
  guint (*find_lowest) (guint64 mask);
} FitMasks;

/* Defines the FitMasks @name from five operations on vectors of @width bytes. @equal need only set
 * the high bit of each byte that matches, and @gather collects those bits. Its functions on
 * masks come last. */
#define FIT_DEFINE_MASKS(name, attributes, width, load, repeat, equal, either, gather, ...)        \
  static inline __attribute__ (attributes)                                                         \
  guint64 name##_find (const char *window, guint size, char a, char b, char c)                     \
  {                                                                                                \
    FIT_RETURN_MASK (width, gather (either (either (equal (load (window + i), repeat (a)),         \
                                                    equal (load (window + i), repeat (b))),        \
                                            equal (load (window + i), repeat (c)))));              \
  }                                                                                                \
  static inline __attribute__ (attributes)                                                         \
  guint64 name##_find_odd (const char *window, guint size)                                         \
  {                                                                                                \
    FIT_RETURN_MASK (                                                                              \
        width, gather (either (equal (load (window + i), repeat ('\\')), load (window + i))));     \
  }                                                                                                \
  static inline __attribute__ (attributes)                                                         \
  guint64 name##_find_same (const char *window, guint size, const char *other)                     \
  {                                                                                                \
    FIT_RETURN_MASK (width, gather (equal (load (window + i), load (other + i))));                 \
  }                                                                                                \
  static const FitMasks name = { name##_find, name##_find_odd, name##_find_same, __VA_ARGS__ }

#define FIT_UNROLLED _Pragma ("GCC unroll 8")
#define FIT_RETURN_MASK(width, bits_at_i)                                                          \
  guint64 mask = 0;                                                                                \
  FIT_UNROLLED                                                                                     \
  for (guint i = 0; i < size; i += (width))                                                        \
    mask |= (guint64) (guint32) (bits_at_i) << i;                                                  \
  return mask

static inline guint64
fit_masks_parity_by_shifts (guint64 mask)
{
  FIT_UNROLLED
  for (guint shift = 1; shift < FIT_WINDOW; shift *= 2)
    mask ^= mask << shift;
  return mask;
}

static inline guint
fit_masks_lowest_bit (guint64 mask)
{
  return __builtin_ctzll (mask | G_GUINT64_CONSTANT (1) << 63);
}

/* The first byte is the lowest. */
static inline guint64
fit_masks_word_load (const char *at)
{
  guint64 word;

  memcpy (&word, at, sizeof word);
  return GUINT64_FROM_LE (word);
}

static inline guint64
fit_masks_word_equal (guint64 a, guint64 b)
{
  return ~((((a ^ b) & FIT_EACH_BYTE (0x7f)) + FIT_EACH_BYTE (0x7f)) | (a ^ b));
}

static inline guint64
fit_masks_word_either (guint64 a, guint64 b)
{
  return a | b;
}

static inline guint64
fit_masks_word_gather (guint64 word)
{
  return (word & FIT_EACH_BYTE (0x80)) * G_GUINT64_CONSTANT (0x0002040810204081) >> 56;
}

FIT_DEFINE_MASKS (fit_portable_masks, (), 8, fit_masks_word_load, FIT_EACH_BYTE,
                  fit_masks_word_equal, fit_masks_word_either, fit_masks_word_gather,
                  fit_masks_parity_by_shifts, fit_masks_lowest_bit);

#ifdef __x86_64__

#define FIT_AVX2 target ("avx2,bmi,bmi2,pclmul,popcnt")
#define FIT_LOAD_16(at) _mm_loadu_si128 ((const void *) (at))
#define FIT_LOAD_32(at) _mm256_loadu_si256 ((const void *) (at))

static inline __attribute__ ((FIT_AVX2)) guint64
fit_masks_parity_by_product (guint64 mask)
{
  return _mm_cvtsi128_si64 (
      _mm_clmulepi64_si128 (_mm_cvtsi64_si128 ((gint64) mask), _mm_set1_epi8 (-1), 0));
}

static inline __attribute__ ((FIT_AVX2)) guint
fit_masks_lowest_bit_by_count (guint64 mask)
{
  return _tzcnt_u64 (mask);
}

FIT_DEFINE_MASKS (fit_sse2_masks, (), 16, FIT_LOAD_16, _mm_set1_epi8, _mm_cmpeq_epi8, _mm_or_si128,
                  _mm_movemask_epi8, fit_masks_parity_by_shifts, fit_masks_lowest_bit);
FIT_DEFINE_MASKS (fit_avx2_masks, (FIT_AVX2), 32, FIT_LOAD_32, _mm256_set1_epi8, _mm256_cmpeq_epi8,
                  _mm256_or_si256, _mm256_movemask_epi8, fit_masks_parity_by_product,
                  fit_masks_lowest_bit_by_count);

#endif

G_END_DECLS
