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
#define FIT_EACH_BYTE(byte) (G_GUINT64_CONSTANT (0x0101010101010101) * (guchar) (byte))

typedef struct
{
  guint64 (*find) (const char *window, char c);
  guint64 (*find_high) (const char *window); /* the bytes beyond ASCII */
  guint64 (*find_same) (const char *window, const char *other);
} FitMasks;

/* The first byte is the lowest. */
static inline guint64
fit_load_word (const char *at)
{
  guint64 word;

  memcpy (&word, at, sizeof word);
  return GUINT64_FROM_LE (word);
}

static inline guint64
fit_gather_high_bits (guint64 word)
{
  return (word & FIT_EACH_BYTE (0x80)) * G_GUINT64_CONSTANT (0x0002040810204081) >> 56;
}

static inline guint64
fit_gather_zero_bytes (guint64 word)
{
  return fit_gather_high_bits (~(((word & FIT_EACH_BYTE (0x7f)) + FIT_EACH_BYTE (0x7f)) | word));
}

/* Defines a FitMasks whose tests take @width bytes at a time. */
#define FIT_DEFINE_MASKS(name, attributes, width, find_in_part, find_high_in_part,                 \
                         find_same_in_part)                                                        \
  FIT_DEFINE_MASK (name##_find, attributes, width, find_in_part, const char *window, char c)       \
  FIT_DEFINE_MASK (name##_find_high, attributes, width, find_high_in_part, const char *window)     \
  FIT_DEFINE_MASK (name##_find_same, attributes, width, find_same_in_part, const char *window,     \
                   const char *other)                                                              \
  static const FitMasks name = { name##_find, name##_find_high, name##_find_same }

#define FIT_DEFINE_MASK(name, attributes, width, part, ...)                                        \
  static inline __attribute__ (attributes) guint64 name (__VA_ARGS__)                              \
  {                                                                                                \
    guint64 mask = 0;                                                                              \
                                                                                                   \
    _Pragma ("GCC unroll 8") for (guint i = 0; i < FIT_WINDOW; i += (width)) mask |=               \
        (guint64) (guint32) (part) << i;                                                           \
    return mask;                                                                                   \
  }

FIT_DEFINE_MASKS (fit_portable_masks, (), 8,
                  fit_gather_zero_bytes (fit_load_word (window + i) ^ FIT_EACH_BYTE (c)),
                  fit_gather_high_bits (fit_load_word (window + i)),
                  fit_gather_zero_bytes (fit_load_word (window + i) ^ fit_load_word (other + i)));

#ifdef __x86_64__

#define FIT_AVX2 target ("avx2,bmi,bmi2")
#define FIT_LOAD_16(at) _mm_loadu_si128 ((const void *) ((at) + i))
#define FIT_LOAD_32(at) _mm256_loadu_si256 ((const void *) ((at) + i))

FIT_DEFINE_MASKS (fit_sse2_masks, (), 16,
                  _mm_movemask_epi8 (_mm_cmpeq_epi8 (FIT_LOAD_16 (window), _mm_set1_epi8 (c))),
                  _mm_movemask_epi8 (FIT_LOAD_16 (window)),
                  _mm_movemask_epi8 (_mm_cmpeq_epi8 (FIT_LOAD_16 (window), FIT_LOAD_16 (other))));

FIT_DEFINE_MASKS (
    fit_avx2_masks, (FIT_AVX2), 32,
    _mm256_movemask_epi8 (_mm256_cmpeq_epi8 (FIT_LOAD_32 (window), _mm256_set1_epi8 (c))),
    _mm256_movemask_epi8 (FIT_LOAD_32 (window)),
    _mm256_movemask_epi8 (_mm256_cmpeq_epi8 (FIT_LOAD_32 (window), FIT_LOAD_32 (other))));

#endif

G_END_DECLS
