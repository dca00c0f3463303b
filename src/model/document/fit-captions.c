#include "model/document/fit-captions.h"

#include <string.h>

#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "model/document/fit-name-parts.h"
#include "schema/fit-labels.h"

/* How much the narrowest list shows, in the widths of a Latin letter. */
#define TITLE_END_WIDTH 9
#define SUBTITLE_WIDTH 22
#define MARK_WIDTH 18

typedef struct
{
  guint64 look; /* a hash of what stays in sight */
  const FitTerminal *terminal;
} Row;

/* Types say how many are installed, so they are never like the others, and need not wait. */
typedef struct
{
  gboolean has_types;
  guint n_read;      /* of the document's terminals */
  GArray *rows;      /* NULL once they are compared */
  GHashTable *marks; /* by FitTerminal */
} Comparison;

struct FitCaptions
{
  FitDocument *document;
  FitArrangement arrangement;
  Comparison types;
  Comparison installed;
  GArray *hashes; /* by serial number: see hash_sources() */
  GString *scratch;
};

static const char *
describe_type (const FitTerminal *type, GString *subtitle)
{
  g_autofree char *common = fit_name_parts_dup_common (type);

  fit_facts_append (subtitle, common);
  return fit_terminal_get_title (type);
}

/* Occurrences of one type tend to have one name, so the room leads. */
static const char *
describe_under_type (const FitTerminal *terminal, GString *subtitle)
{
  const char *room = fit_terminal_get_room_title (terminal);
  const char *own = fit_name_parts_get_own (terminal);

  fit_facts_append (subtitle, terminal->storey != NULL ? terminal->storey->title : NULL);
  if (fit_terminal_get_kind_source (terminal) == terminal)
    fit_facts_append (subtitle, fit_label_kind (terminal->own_kind, NULL));
  if (*room == '\0')
    return *own != '\0' ? own : fit_terminal_get_title (terminal);
  fit_facts_append (subtitle, own);
  return room;
}

/* Without its mark. */
static const char *
describe (const FitCaptions *self, const FitTerminal *terminal, GString *subtitle)
{
  g_autofree char *family = NULL;

  g_string_truncate (subtitle, 0);
  if (terminal->role == FIT_ROLE_TYPE)
    return describe_type (terminal, subtitle);
  if (terminal->type != NULL && self->arrangement == FIT_BY_KIND)
    return describe_under_type (terminal, subtitle);

  if (self->arrangement != FIT_BY_LOCATION)
    {
      fit_facts_append (subtitle, terminal->storey != NULL ? terminal->storey->title : NULL);
      fit_facts_append (subtitle, fit_terminal_get_room_title (terminal));
    }
  if (terminal->type == NULL)
    return fit_terminal_get_title (terminal);
  family = fit_name_parts_dup_family (terminal);
  fit_facts_append (subtitle, family);
  fit_facts_append (subtitle, fit_name_parts_get_own (terminal));
  return fit_terminal_get_title (terminal->type);
}

static int
measure (const char *character)
{
  return (guchar) *character >= 0x80 && g_unichar_iswide (g_utf8_get_char (character)) ? 2 : 1;
}

/* The end of the first @width of a text. */
static const char *
skip_head (const char *start, const char *end, int width)
{
  while (start < end && (width -= measure (start)) >= 0)
    start = g_utf8_next_char (start);
  return start;
}

/* The start of its last @width. */
static const char *
find_tail (const char *start, const char *end, int width)
{
  while (end > start && (width -= measure (g_utf8_prev_char (end))) >= 0)
    end = g_utf8_prev_char (end);
  return end;
}

/* FNV-1a, of what leaves ink. */
static guint64
add_to_hash (guint64 hash, const char *start, const char *end)
{
  for (; start < end; start++)
    if ((guchar) *start > ' ')
      hash = (hash ^ (guchar) *start) * G_GUINT64_CONSTANT (0x100000001b3);
  return hash;
}

static guint64
hash_look (const FitTerminal *terminal, const char *title, const GString *subtitle)
{
  const char *title_end = title + strlen (title);
  const char *cut = skip_head (title, title_end, TITLE_END_WIDTH);
  const char *end = subtitle->str + subtitle->len;
  guint64 hash = add_to_hash (G_GUINT64_CONSTANT (0xcbf29ce484222325), title, cut);

  hash = add_to_hash (hash, find_tail (cut, title_end, TITLE_END_WIDTH), title_end) + 1;
  if (terminal->role == FIT_ROLE_TYPE)
    return add_to_hash (hash, subtitle->str, skip_head (subtitle->str, end, SUBTITLE_WIDTH));
  return add_to_hash (hash, find_tail (subtitle->str, end, SUBTITLE_WIDTH), end);
}

/* Of all that an edit can change and a caption or a mark is made from. */
static guint
hash_sources (const FitTerminal *terminal)
{
  const char *const texts[] = { terminal->name, terminal->tag, terminal->own_kind };
  guint hash = 31 * g_direct_hash (terminal->storey) + g_direct_hash (terminal->space);

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    hash = 31 * hash + g_str_hash (texts[i] != NULL ? texts[i] : "");
  return hash;
}

static guint *
locate_hash (FitCaptions *self, const FitTerminal *terminal)
{
  if (terminal->serial >= self->hashes->len)
    g_array_set_size (self->hashes, terminal->serial + 1);
  return &g_array_index (self->hashes, guint, terminal->serial);
}

static gboolean
parts_words (char c)
{
  return strchr (" :,;()\n", c) != NULL;
}

/* As much as a mark holds; NULL if that is blank. */
static char *
make_excerpt (const char *start, const char *end)
{
  const char *cut = skip_head (start, end, MARK_WIDTH);
  g_autofree char *part = g_strndup (start, cut - start);

  g_strstrip (g_strdelimit (part, "\n", ' '));
  return *part != '\0' ? g_strconcat (part, cut < end ? "…" : "", NULL) : NULL;
}

/* Replaces each of @texts by the words in which they differ, or by NULL if it has none there. */
static void
keep_differences (GPtrArray *texts)
{
  const char *first = texts->pdata[0];
  gsize length = strlen (first);
  gsize n_before = length;
  gsize n_after = length;
  gsize same;

  for (guint i = 1; i < texts->len; i++)
    {
      const char *text = texts->pdata[i];
      gsize own_length = strlen (text);

      for (same = 0; same < n_before && text[same] == first[same];)
        same++;
      n_before = same;
      for (same = 0; same < MIN (n_after, own_length) &&
                     text[own_length - 1 - same] == first[length - 1 - same];)
        same++;
      n_after = same;
    }
  /* Back to the start of the word, unless that is so far that the difference would be cut off. */
  for (same = n_before; same > 0 && !parts_words (first[same - 1]);)
    same--;
  if (n_before - same <= MARK_WIDTH / 2)
    n_before = same;
  while ((first[n_before] & 0xc0) == 0x80)
    n_before--;
  while (n_after > 0 && !parts_words (first[length - n_after]))
    n_after--;

  for (guint i = 0; i < texts->len; i++)
    {
      g_autofree char *text = texts->pdata[i];
      gsize end = strlen (text) - n_after;

      texts->pdata[i] = end > n_before ? make_excerpt (text + n_before, text + end) : NULL;
    }
}

static char *
get_caption (FitCaptions *self, const FitTerminal *terminal, guint index)
{
  const char *title = describe (self, terminal, self->scratch);

  return g_strjoin ("\n", title, self->scratch->str, NULL);
}

static char *
get_tag (FitCaptions *self, const FitTerminal *terminal, guint index)
{
  const char *tag = terminal->tag != NULL ? terminal->tag : "";

  /* Some exporters put a whole GUID there. */
  return *tag != '\0' && strlen (tag) <= MARK_WIDTH ? g_strdup (tag) : NULL;
}

static char *
get_number (FitCaptions *self, const FitTerminal *terminal, guint index)
{
  /* Translators: it tells apart terminals that would look the same in a list. */
  return g_strdup_printf (_ ("No. %u"), index + 1);
}

/* Each of these @rows gets the first mark that none of the others has. */
static void
mark_rows (FitCaptions *self, const Row *rows, guint n_rows, GHashTable *marks)
{
  static char *(*const ways[]) (FitCaptions *, const FitTerminal *, guint) = { get_caption, get_tag,
                                                                               get_number };
  g_autoptr (GHashTable) counts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (gsize w = 0; w < G_N_ELEMENTS (ways); w++)
    {
      g_autoptr (GPtrArray) texts = g_ptr_array_new_full (n_rows, g_free);

      for (guint i = 0; i < n_rows; i++)
        g_ptr_array_add (texts, ways[w](self, rows[i].terminal, i));
      if (ways[w] == get_caption)
        keep_differences (texts);
      for (guint i = 0; ways[w] != get_number && i < n_rows; i++)
        if (texts->pdata[i] != NULL)
          g_hash_table_insert (
              counts, g_strdup (texts->pdata[i]),
              GUINT_TO_POINTER (1 + g_hash_table_contains (counts, texts->pdata[i])));
      for (guint i = 0; i < n_rows; i++)
        if (texts->pdata[i] != NULL && !g_hash_table_contains (marks, rows[i].terminal) &&
            (ways[w] == get_number ||
             GPOINTER_TO_UINT (g_hash_table_lookup (counts, texts->pdata[i])) == 1))
          g_hash_table_insert (marks, (gpointer) rows[i].terminal,
                               g_steal_pointer (&texts->pdata[i]));
    }
}

static int
compare_rows (gconstpointer first, gconstpointer second)
{
  const Row *a = first;
  const Row *b = second;

  if (a->look != b->look)
    return a->look < b->look ? -1 : 1;
  return (a->terminal->record > b->terminal->record) - (a->terminal->record < b->terminal->record);
}

static gboolean
compare (FitCaptions *self, Comparison *comparison, gint64 deadline)
{
  const GPtrArray *terminals = fit_document_get_terminals (self->document);
  GArray *rows = comparison->rows;

  if (rows == NULL)
    return TRUE;
  while (comparison->n_read < terminals->len)
    {
      Row row = { .terminal = terminals->pdata[comparison->n_read++] };
      const char *title;

      if ((row.terminal->role == FIT_ROLE_TYPE) != comparison->has_types)
        continue;
      title = describe (self, row.terminal, self->scratch);
      row.look = hash_look (row.terminal, title, self->scratch);
      *locate_hash (self, row.terminal) = hash_sources (row.terminal);
      g_array_append_val (rows, row);
      if (deadline != G_MAXINT64 && g_get_monotonic_time () >= deadline)
        return FALSE;
    }

  g_array_sort (rows, compare_rows);
  for (guint i = 0, end = 0; i < rows->len; i = end)
    {
      const Row *first = &g_array_index (rows, Row, i);

      while (end < rows->len && g_array_index (rows, Row, end).look == first->look)
        end++;
      if (end - i > 1)
        mark_rows (self, first, end - i, comparison->marks);
    }
  g_clear_pointer (&comparison->rows, g_array_unref);
  return TRUE;
}

static void
comparison_clear (Comparison *comparison)
{
  g_clear_pointer (&comparison->rows, g_array_unref);
  g_clear_pointer (&comparison->marks, g_hash_table_unref);
}

static void
restart (Comparison *comparison)
{
  comparison_clear (comparison);
  comparison->n_read = 0;
  comparison->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  comparison->marks = g_hash_table_new_full (NULL, NULL, NULL, g_free);
}

static Comparison *
get_comparison (FitCaptions *self, const FitTerminal *terminal)
{
  return terminal->role == FIT_ROLE_TYPE ? &self->types : &self->installed;
}

FitCaptions *
fit_captions_new (FitDocument *document, FitArrangement arrangement)
{
  FitCaptions *self = g_new (FitCaptions, 1);

  *self = (FitCaptions){ document, arrangement, .types.has_types = TRUE,
                         .hashes = g_array_new (FALSE, TRUE, sizeof (guint)),
                         .scratch = g_string_new (NULL) };
  restart (&self->types);
  restart (&self->installed);
  return self;
}

void
fit_captions_free (FitCaptions *self)
{
  comparison_clear (&self->types);
  comparison_clear (&self->installed);
  g_array_unref (self->hashes);
  g_string_free (self->scratch, TRUE);
  g_free (self);
}

void
fit_captions_follow (FitCaptions *self, const GPtrArray *changed, gboolean restructured)
{
  gboolean is_stale = restructured;

  for (guint i = 0; i < changed->len && !is_stale; i++)
    is_stale = *locate_hash (self, changed->pdata[i]) != hash_sources (changed->pdata[i]);
  if (!is_stale)
    return;
  restart (&self->types);
  restart (&self->installed);
}

gboolean
fit_captions_prepare (FitCaptions *self, gint64 deadline)
{
  return compare (self, &self->types, deadline) && compare (self, &self->installed, deadline);
}

const char *
fit_captions_get (FitCaptions *self, const FitTerminal *terminal, GString *subtitle)
{
  Comparison *comparison = get_comparison (self, terminal);
  const char *title = describe (self, terminal, subtitle);
  const char *mark;

  compare (self, comparison, G_MAXINT64);
  mark = g_hash_table_lookup (comparison->marks, terminal);
  if (mark != NULL && terminal->role == FIT_ROLE_TYPE && subtitle->len > 0)
    g_string_prepend (g_string_prepend (subtitle, FIT_FACTS_SEPARATOR), mark);
  else
    fit_facts_append (subtitle, mark);
  return title;
}
