#include "ifc/fit-global-id.h"

#include <string.h>

#define LENGTH 22
#define ALPHABET "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"

char *
fit_global_id_new (void)
{
  g_autofree char *uuid = g_uuid_string_random ();
  char *global_id = g_malloc0 (LENGTH + 1);
  gsize length = 0;
  guint bits = 0;
  guint n_bits = 4; /* 22 characters hold 132 bits, of which the first four are zero */

  for (const char *at = uuid; *at != '\0'; at++)
    {
      if (*at == '-')
        continue;
      bits = (bits << 4 | (guint) g_ascii_xdigit_value (*at)) & 0x3ff;
      n_bits += 4;
      if (n_bits >= 6)
        {
          n_bits -= 6;
          global_id[length++] = ALPHABET[bits >> n_bits & 0x3f];
        }
    }
  return global_id;
}

gboolean
fit_global_id_is_valid (const char *text)
{
  return strlen (text) == LENGTH && strspn (text, ALPHABET) == LENGTH && *text >= '0' &&
         *text <= '3';
}
