#include "check/ids/fit-xsd-characters.h"

#include "schema/fit-data-file.h"

#define LAST_CHARACTER 0x10ffff
#define FIRST_SURROGATE 0xd800
#define LAST_SURROGATE 0xdfff

typedef struct
{
  gunichar first;
  gunichar last;
} Range;

static const Range spaces[] = { { '\t', '\n' }, { '\r', '\r' }, { ' ', ' ' } };

/* NameStartChar and NameChar of XML 1.0, fifth edition */
static const Range name_starts[] = {
  { ':', ':' },       { 'A', 'Z' },       { '_', '_' },       { 'a', 'z' },
  { 0xc0, 0xd6 },     { 0xd8, 0xf6 },     { 0xf8, 0x2ff },    { 0x370, 0x37d },
  { 0x37f, 0x1fff },  { 0x200c, 0x200d }, { 0x2070, 0x218f }, { 0x2c00, 0x2fef },
  { 0x3001, 0xd7ff }, { 0xf900, 0xfdcf }, { 0xfdf0, 0xfffd }, { 0x10000, 0xeffff },
};
static const Range name_parts[] = {
  { '-', '.' },       { '0', ':' },         { 'A', 'Z' },       { '_', '_' },
  { 'a', 'z' },       { 0xb7, 0xb7 },       { 0xc0, 0xd6 },     { 0xd8, 0xf6 },
  { 0xf8, 0x37d },    { 0x37f, 0x1fff },    { 0x200c, 0x200d }, { 0x203f, 0x2040 },
  { 0x2070, 0x218f }, { 0x2c00, 0x2fef },   { 0x3001, 0xd7ff }, { 0xf900, 0xfdcf },
  { 0xfdf0, 0xfffd }, { 0x10000, 0xeffff },
};

static gboolean
is_surrogate (gunichar c)
{
  return c >= FIRST_SURROGATE && c <= LAST_SURROGATE;
}

void
fit_xsd_characters_add_range (GString *out, gunichar first, gunichar last)
{
  /* GRegex takes no surrogate for an end, and no text has one. */
  if (is_surrogate (first))
    first = LAST_SURROGATE + 1;
  if (is_surrogate (last))
    last = FIRST_SURROGATE - 1;

  if (first > last)
    g_string_append (out, "\\p{Cs}");
  else if (first == last)
    g_string_append_printf (out, "\\x{%x}", first);
  else
    g_string_append_printf (out, "\\x{%x}-\\x{%x}", first, last);
}

static void
append_ranges (GString *out, const Range *ranges, gsize n_ranges, gboolean is_complement)
{
  gunichar next = 0;

  for (gsize i = 0; i < n_ranges; i++)
    {
      if (!is_complement)
        fit_xsd_characters_add_range (out, ranges[i].first, ranges[i].last);
      else if (next < ranges[i].first)
        fit_xsd_characters_add_range (out, next, ranges[i].first - 1);
      next = ranges[i].last + 1;
    }
  if (is_complement && next <= LAST_CHARACTER)
    fit_xsd_characters_add_range (out, next, LAST_CHARACTER);
}

gboolean
fit_xsd_characters_add_shorthand (GString *out, gunichar letter)
{
  gboolean is_complement = letter >= 'A' && letter <= 'Z';

  switch (is_complement ? letter - 'A' + 'a' : letter)
    {
    case 's':
      append_ranges (out, spaces, G_N_ELEMENTS (spaces), is_complement);
      return TRUE;
    case 'i':
      append_ranges (out, name_starts, G_N_ELEMENTS (name_starts), is_complement);
      return TRUE;
    case 'c':
      append_ranges (out, name_parts, G_N_ELEMENTS (name_parts), is_complement);
      return TRUE;
    case 'd':
      return fit_xsd_characters_add_property (out, "Nd", is_complement);
    case 'w':
      g_string_append (out, is_complement ? "\\p{P}\\p{Z}\\p{C}" : "\\p{L}\\p{M}\\p{N}\\p{S}");
      return TRUE;
    default:
      return FALSE;
    }
}

static void
read_block (char **cells, gpointer blocks)
{
  GArray *ranges = g_hash_table_lookup (blocks, cells[0]);
  Range range = { g_ascii_strtoull (cells[1], NULL, 16), g_ascii_strtoull (cells[2], NULL, 16) };

  if (ranges == NULL)
    {
      ranges = g_array_new (FALSE, FALSE, sizeof (Range));
      g_hash_table_insert (blocks, cells[0], ranges);
    }
  g_array_append_val (ranges, range);
}

static gpointer
read_blocks (gpointer unused)
{
  GHashTable *blocks = g_hash_table_new (g_str_hash, g_str_equal);

  fit_data_file_read_rows ("unicode-blocks.tsv", 3, read_block, blocks);
  return blocks;
}

gboolean
fit_xsd_characters_add_property (GString *out, const char *name, gboolean is_complement)
{
  static const char *const categories[] = {
    "L",  "Lu", "Ll", "Lt", "Lm", "Lo", "M",  "Mn", "Mc", "Me", "N",  "Nd", "Nl",
    "No", "P",  "Pc", "Pd", "Ps", "Pe", "Pi", "Pf", "Po", "Z",  "Zs", "Zl", "Zp",
    "S",  "Sm", "Sc", "Sk", "So", "C",  "Cc", "Cf", "Co", "Cn", NULL,
  };
  static GOnce blocks = G_ONCE_INIT;
  const GArray *ranges = NULL;

  if (g_strv_contains (categories, name))
    {
      g_string_append_printf (out, "\\%c{%s}", is_complement ? 'P' : 'p', name);
      return TRUE;
    }
  if (g_str_has_prefix (name, "Is"))
    ranges = g_hash_table_lookup (g_once (&blocks, read_blocks, NULL), name + 2);
  if (ranges != NULL)
    append_ranges (out, (const Range *) ranges->data, ranges->len, is_complement);
  return ranges != NULL;
}
