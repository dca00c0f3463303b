#include "base/fit-message-catalogue.h"

#include <string.h>

#include "base/fit-plural-rule.h"

#define MAGIC 0x950412de
#define CONTEXT_SEPARATOR "\004"

/* Byte offsets in the header. Each table has a length and an offset for each message, and the
 * originals are sorted. */
enum
{
  COUNT = 8,
  ORIGINALS = 12,
  TRANSLATIONS = 16,
};

static guint32
read_word (const char *data, gsize offset)
{
  guint32 magic;
  guint32 word;

  memcpy (&magic, data, sizeof magic);
  memcpy (&word, data + offset, sizeof word);
  return magic == MAGIC ? word : GUINT32_SWAP_LE_BE (word);
}

static const char *
read_entry (const char *data, gsize table, gsize index, gsize *length)
{
  gsize entry = read_word (data, table) + index * 8;

  *length = read_word (data, entry);
  return data + read_word (data, entry + 4);
}

static const char *
find (GBytes *catalogue, const char *key, gsize *length)
{
  const char *data = g_bytes_get_data (catalogue, NULL);
  gsize low = 0;
  gsize high = read_word (data, COUNT);

  while (low < high)
    {
      gsize middle = (low + high) / 2;
      int order = strcmp (key, read_entry (data, ORIGINALS, middle, length));

      if (order == 0)
        return read_entry (data, TRANSLATIONS, middle, length);
      if (order < 0)
        high = middle;
      else
        low = middle + 1;
    }
  return NULL;
}

const char *
fit_message_catalogue_find (GBytes *catalogue, const char *context, const char *text)
{
  g_autofree char *key = NULL;
  gsize length;

  /* The empty message is the catalogue's header. */
  if (*text == '\0')
    return NULL;
  if (context != NULL)
    key = g_strconcat (context, CONTEXT_SEPARATOR, text, NULL);
  return find (catalogue, key != NULL ? key : text, &length);
}

const char *
fit_message_catalogue_find_plural (GBytes *catalogue, const char *one, gulong count)
{
  gsize length;
  const char *header = find (catalogue, "", &length);
  const char *rule = header != NULL ? strstr (header, "plural=") : NULL;
  const char *form = find (catalogue, one, &length);
  const char *end;

  if (form == NULL || rule == NULL)
    return form;

  end = form + length;
  for (gulong skip = fit_plural_rule_evaluate (rule + strlen ("plural="), count);
       skip > 0 && form + strlen (form) < end; skip--)
    form += strlen (form) + 1;
  return form;
}
