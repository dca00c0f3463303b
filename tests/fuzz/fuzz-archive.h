/* What is not a zip is packed first, so that checksums do not stop every mutation: form feeds part
 * it into a name, its contents, a name, its contents and so on. */

#pragma once

#include <stdint.h>

#include "base/fit-zip.h"

static inline gboolean
append (gpointer target, const void *data, gsize length, GError **error)
{
  return g_byte_array_append (target, data, length) != NULL;
}

static inline GBytes *
pack (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_strndup (size > 0 ? (const char *) data : "", size);
  g_auto (GStrv) parts = g_strsplit (text, "\f", -1);
  g_autoptr (GPtrArray) files = fit_zip_files_new ();
  GByteArray *archive = g_byte_array_new ();

  for (char **part = parts; part[0] != NULL && part[1] != NULL; part += 2)
    {
      g_autoptr (GBytes) contents = g_bytes_new (part[1], strlen (part[1]));
      g_autofree char *name = g_utf8_make_valid (part[0], -1);

      fit_zip_files_add (files, g_strconcat ("./", name, NULL), contents);
    }
  fit_zip_write_all (files, &(FitSink){ append, archive }, NULL, NULL);
  return g_byte_array_free_to_bytes (archive);
}

static inline GBytes *
make_archive (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) given = g_bytes_new (data, size);

  return fit_zip_recognise (given) ? g_steal_pointer (&given) : pack (data, size);
}
