/* A spreadsheet's number format, such as 0000\-00 or yyyy"年", in its parts (ECMA-376, part 1,
 * 18.8.31). */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  FIT_SIGN_LITERAL,
  FIT_SIGN_DIGIT, /* 0, # or ? */
  FIT_SIGN_POINT,
  FIT_SIGN_COMMA,
  FIT_SIGN_PERCENT,
  FIT_SIGN_SLASH,
  FIT_SIGN_EXPONENT, /* E+ or E- */
  FIT_SIGN_GENERAL,
  FIT_SIGN_TEXT, /* @ */

  FIT_SIGN_YEAR,
  FIT_SIGN_ERA,
  FIT_SIGN_YEAR_OF_ERA,
  FIT_SIGN_MONTH,
  FIT_SIGN_DAY,
  FIT_SIGN_JAPANESE_WEEKDAY,

  FIT_SIGN_HOUR,
  FIT_SIGN_MINUTE,
  FIT_SIGN_SECOND,
  FIT_SIGN_HALF_OF_DAY, /* AM/PM or A/P */
} FitSignKind;

typedef struct
{
  FitSignKind kind;
  char *text;          /* as it is spelt, but for quotation marks, backslashes and brackets */
  gboolean is_elapsed; /* [h] goes on past a day */
} FitSign;

/* One of up to four, which have semicolons between them. */
typedef struct
{
  GArray *signs;    /* FitSign */
  char relation[3]; /* of a condition such as [<=9999], or "" */
  double threshold;
  char *locale; /* in lower case: "411" or "ja-jp"; may be NULL */
} FitFormatSection;

/* Of FitFormatSection: at least one. Takes any text. */
GPtrArray *fit_format_code_parse (const char *code);
/* The section that shows @number; NULL if there is none. @needs_minus says whether a minus sign
 * goes before it. */
const FitFormatSection *fit_format_code_choose (const GPtrArray *sections, double number,
                                                gboolean *needs_minus);

/* The index of the first sign of a kind from @first to @last, or else the number of signs. */
guint fit_format_section_find (const FitFormatSection *self, FitSignKind first, FitSignKind last);
gboolean fit_format_section_has (const FitFormatSection *self, FitSignKind first, FitSignKind last);
/* Past the last, an empty literal. */
const FitSign *fit_format_section_get (const FitFormatSection *self, guint index);

G_END_DECLS
