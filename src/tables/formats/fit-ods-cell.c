#include "tables/formats/fit-ods-cell.h"

#include <math.h>
#include <string.h>

#include "tables/formats/fit-link-target.h"
#include "tables/formats/fit-package.h"
#include "tables/formats/fit-shown-number.h"

#define DATE_LENGTH (sizeof "2026-03-31" - 1)
#define TIME_LENGTH (sizeof "T12:30:00" - 1)
#define SECONDS_PER_DAY 86400

typedef struct
{
  FitSheet *sheet;
  guint column;
  const char *shown;
} Target;

/* A hyperlink in a cell's text. */
typedef struct
{
  const char *href;
  gsize start;
  gsize end;
} Anchor;

/* Without a copy. With no entities, a value is one piece of text. */
static const char *
get_text (const xmlAttr *attribute)
{
  const xmlNode *text = attribute != NULL ? attribute->children : NULL;

  return text != NULL ? (const char *) text->content : NULL;
}

static const char *
get_attribute (const xmlNode *element, const char *name)
{
  return get_text (xmlHasProp (element, (const xmlChar *) name));
}

guint
fit_ods_cell_read_count (const xmlNode *element, const char *name)
{
  const char *text = get_attribute (element, name);
  gint64 count = text != NULL ? g_ascii_strtoll (text, NULL, 10) : 1;

  return CLAMP (count, 1, G_MAXINT);
}

/* A change of style parts one link into several. */
static void
add_anchor (GArray **anchors, Anchor anchor)
{
  Anchor *last = *anchors != NULL ? &g_array_index (*anchors, Anchor, (*anchors)->len - 1) : NULL;

  if (anchor.href == NULL || anchor.start == anchor.end ||
      strchr ("#", anchor.href[strspn (anchor.href, " ")]) != NULL ||
      (last != NULL && anchor.start < last->end))
    return;
  if (last != NULL && g_str_equal (last->href, anchor.href))
    {
      last->end = anchor.end;
      return;
    }
  if (*anchors == NULL)
    *anchors = g_array_new (FALSE, FALSE, sizeof anchor);
  g_array_append_val (*anchors, anchor);
}

/* Comments, drawings and the readings of Japanese words are no part of the text. */
static void
append_inline (GString *out, const xmlNode *parent, guint64 *n_spaces, GArray **anchors)
{
  static const char *const left_out[] = { "annotation", "note", "ruby-text", "frame", NULL };

  for (const xmlNode *node = parent->children; node != NULL; node = node->next)
    {
      const char *name = (const char *) node->name;
      gsize start = out->len;

      if (node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE)
        g_string_append (out, (const char *) node->content);
      else if (node->type != XML_ELEMENT_NODE || g_strv_contains (left_out, name))
        continue;
      else if (g_str_equal (name, "s"))
        for (guint n = fit_ods_cell_read_count (node, "c"); n > 0 && out->len < FIT_MAX_CELL_LENGTH;
             n--, ++*n_spaces)
          g_string_append_c (out, ' ');
      else if (g_str_equal (name, "tab"))
        g_string_append_c (out, '\t');
      else if (g_str_equal (name, "line-break"))
        g_string_append_c (out, '\n');
      else
        append_inline (out, node, n_spaces, anchors);
      if (node->type == XML_ELEMENT_NODE && g_str_equal (name, "a"))
        add_anchor (anchors, (Anchor){ get_attribute (node, "href"), start, out->len });
    }
}

/* NULL if it has no paragraph. */
static char *
read_paragraphs (const xmlNode *cell, guint64 *n_spaces, GArray **anchors)
{
  GString *text = NULL;

  for (xmlNode *line = fit_xml_first ((xmlNode *) cell, "p"); line != NULL;
       line = fit_xml_next (line))
    {
      text = text != NULL ? g_string_append_c (text, '\n') : g_string_new (NULL);
      append_inline (text, line, n_spaces, anchors);
    }
  return text != NULL ? g_string_free (text, FALSE) : NULL;
}

/* Whether it has no format of its own. LibreOffice then shows the user's decimal separator, and a
 * long number with an exponent of three digits. */
static gboolean
is_shown_plainly (const char *shown, const char *plain)
{
  g_autofree char *with_point = g_strdelimit (g_strdup (shown), ",", '.');
  const char *exponent = strchr (shown, 'E');

  return g_str_equal (with_point, plain) ||
         (exponent != NULL && strspn (exponent + 1, "+-") == 1 && strlen (exponent + 2) == 3 &&
          strspn (exponent + 2, "0123456789") == 3);
}

static gboolean
add_scaled (const Target *target, const char *value, double factor, const char *sign)
{
  char *end;
  double number = g_ascii_strtod (value, &end) * factor;
  g_autofree char *digits = NULL;
  g_autofree char *text = NULL;

  if (end == value || *end != '\0' || !isfinite (number))
    return FALSE;
  digits = fit_shown_number_format_plain (number);
  text = g_strconcat (digits, sign, NULL);
  fit_sheet_add_cell (target->sheet, target->column, FIT_CELL_NUMBER, text,
                      is_shown_plainly (target->shown, text) ? NULL : target->shown);
  return TRUE;
}

static gboolean
add_number (const Target *target, const char *value)
{
  return add_scaled (target, value, 1, "");
}

static gboolean
add_percentage (const Target *target, const char *value)
{
  return add_scaled (target, value, 100, "%");
}

static gboolean
add_date (const Target *target, const char *value)
{
  gboolean shows_time = *target->shown == '\0' || strchr (target->shown, ':') != NULL ||
                        strstr (target->shown, "時") != NULL;
  const char *time = strchr (value, 'T');
  gboolean has_time = shows_time && time != NULL && !g_str_has_prefix (time, "T00:00:00");
  g_autofree char *text = g_strndup (value, DATE_LENGTH + (has_time ? TIME_LENGTH : 0));

  if (!g_str_is_ascii (value))
    return FALSE;
  fit_sheet_add_cell (target->sheet, target->column, FIT_CELL_DATE, text, target->shown);
  return TRUE;
}

/* A duration such as PT12H30M00S, of which the time of day is kept. */
static gboolean
add_time (const Target *target, const char *value)
{
  static const char letters[] = "DHMS";
  static const int lengths[] = { SECONDS_PER_DAY, 3600, 60, 1 };
  g_autofree char *text = NULL;
  double seconds = 0;
  int of_day;

  for (const char *at = value + strspn (value, "-PT"); *at != '\0'; at += strspn (at, "T"))
    {
      char *end;
      double count = g_ascii_strtod (at, &end);
      const char *letter = *end != '\0' ? strchr (letters, *end) : NULL;

      if (letter == NULL || !(count >= 0 && count < G_MAXINT))
        return FALSE;
      seconds += count * lengths[letter - letters];
      at = end + 1;
    }
  of_day = (int) fmod (round (seconds), SECONDS_PER_DAY);
  text = g_strdup_printf ("%02d:%02d:%02d", of_day / 3600, of_day / 60 % 60, of_day % 60);
  fit_sheet_add_cell (target->sheet, target->column, FIT_CELL_DATE, text, target->shown);
  return TRUE;
}

static gboolean
add_boolean (const Target *target, const char *value)
{
  fit_sheet_add_cell (target->sheet, target->column, FIT_CELL_TEXT,
                      strchr ("1tT", *value) != NULL ? "TRUE" : "FALSE", NULL);
  return TRUE;
}

static gboolean
add_string (const Target *target, const char *value)
{
  fit_sheet_add_cell (target->sheet, target->column, FIT_CELL_TEXT, value, target->shown);
  return TRUE;
}

static const struct
{
  const char *name;
  const char *attribute;
  gboolean (*add) (const Target *target, const char *value);
} value_types[] = {
  { "string", "string-value", add_string },    { "float", "value", add_number },
  { "currency", "value", add_number },         { "percentage", "value", add_percentage },
  { "date", "date-value", add_date },          { "time", "time-value", add_time },
  { "boolean", "boolean-value", add_boolean },
};

/* The standard has no type for errors. LibreOffice says so in a second value-type, and others only
 * show them. */
static gboolean
is_error (const xmlNode *cell, const char *formula, const char *shown)
{
  for (const xmlAttr *attribute = cell->properties; attribute != NULL; attribute = attribute->next)
    if (g_str_equal (attribute->name, "value-type") &&
        g_strcmp0 (get_text (attribute), "error") == 0)
      return TRUE;
  return formula != NULL && (*shown == '#' || *shown == 'E') &&
         g_regex_match_simple ("^(#N/A|#[A-Z/0]+[!?]|Err:\\d+)$", shown, 0, 0);
}

static gboolean
add_value (const xmlNode *cell, const char *formula, const char *shown, FitSheet *sheet,
           guint column, GError **error)
{
  const char *type = get_attribute (cell, "value-type");
  const Target target = { sheet, column, shown != NULL ? shown : "" };

  if (is_error (cell, formula, target.shown))
    {
      fit_sheet_add_cell (sheet, column, FIT_CELL_ERROR, *target.shown != '\0' ? shown : "#N/A",
                          NULL);
      return TRUE;
    }
  /* What LibreOffice makes of the booleans of an XLSX workbook. */
  if (g_strcmp0 (formula, "of:=TRUE()") == 0 || g_strcmp0 (formula, "of:=FALSE()") == 0)
    return add_boolean (&target, strchr (formula, '=') + 1);
  for (gsize i = 0; type != NULL && i < G_N_ELEMENTS (value_types); i++)
    {
      const char *value = g_str_equal (type, value_types[i].name)
                              ? get_attribute (cell, value_types[i].attribute)
                              : NULL;

      if (value != NULL && *value != '\0')
        return value_types[i].add (&target, value) || fit_package_fail_damaged (error);
    }
  if (shown == NULL && formula != NULL && get_attribute (cell, "string-value") == NULL)
    fit_sheet_add_cell (sheet, column, FIT_CELL_UNCALCULATED, "=", NULL);
  else
    fit_sheet_add_cell (sheet, column, FIT_CELL_TEXT, shown, NULL);
  return TRUE;
}

/* Gives the first. */
static guint
add_links (FitSheet *sheet, const GArray *anchors, const char *shown)
{
  guint first = 0;
  guint last = 0;

  for (guint i = 0; i < anchors->len; i++)
    {
      const Anchor *anchor = &g_array_index (anchors, Anchor, i);
      /* A path starts inside the file, as if that were a folder. */
      g_autofree char *target = fit_link_target_from_uri (
          anchor->href + (g_str_has_prefix (anchor->href, "../") ? strlen ("../") : 0));
      g_autofree char *text =
          anchors->len > 1 ? g_strndup (shown + anchor->start, anchor->end - anchor->start) : NULL;
      guint link = fit_sheet_add_link (sheet, target, text);

      if (link == 0)
        continue;
      if (last != 0)
        g_array_index (sheet->links, FitCellLink, last - 1).has_next = TRUE;
      first = first != 0 ? first : link;
      last = link;
    }
  return first;
}

gboolean
fit_ods_cell_add (const xmlNode *cell, FitSheet *sheet, guint column, guint64 *n_spaces,
                  GError **error)
{
  g_autoptr (GArray) anchors = NULL;
  g_autofree char *shown = read_paragraphs (cell, n_spaces, &anchors);
  const char *formula = get_attribute (cell, "formula");
  const char *expression = formula != NULL ? strchr (formula, '=') : NULL;
  g_autofree char *target = expression != NULL ? fit_link_target_from_formula (expression) : NULL;
  FitCell *added;

  if (!add_value (cell, formula, shown, sheet, column, error))
    return FALSE;
  added = anchors != NULL || target != NULL ? fit_sheet_peek_cell (sheet, column) : NULL;
  if (added != NULL)
    added->link = target != NULL ? fit_sheet_add_link (sheet, target, NULL)
                                 : add_links (sheet, anchors, shown);
  return TRUE;
}
