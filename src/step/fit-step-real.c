#include "step/fit-step-real.h"

#include <math.h>
#include <string.h>

#define MAX_DIGITS 17

static void
print (char *buffer, char conversion, int decimals, double number)
{
  char format[16];

  g_snprintf (format, sizeof format, "%%.%d%c", decimals, conversion);
  g_ascii_formatd (buffer, G_ASCII_DTOSTR_BUF_SIZE, format, number);
}

void
fit_step_real_append (GString *out, double number)
{
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];
  int decimals = 0;
  int exponent;
  gsize mantissa_length;

  g_return_if_fail (isfinite (number));

  if (number == 0)
    number = 0; /* not -0. */
  for (;; decimals++)
    {
      print (buffer, 'E', decimals, number);
      if (decimals == MAX_DIGITS - 1 || g_ascii_strtod (buffer, NULL) == number)
        break;
    }

  exponent = (int) g_ascii_strtoll (strchr (buffer, 'E') + 1, NULL, 10);
  if (exponent >= -4 && exponent < 15)
    print (buffer, 'f', MAX (decimals - exponent, 0), number);

  mantissa_length = strcspn (buffer, "E");
  g_string_append_len (out, buffer, (gssize) mantissa_length);
  if (strchr (buffer, '.') == NULL)
    g_string_append_c (out, '.');
  if (buffer[mantissa_length] == 'E')
    g_string_append_printf (out, exponent < 0 ? "E-%02d" : "E%d", ABS (exponent));
}
