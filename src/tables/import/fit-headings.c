#include "tables/import/fit-headings.h"

#include <stdlib.h>
#include <string.h>

#include "base/fit-text.h"
#include "model/form/fit-ref-fields.h"
#include "schema/fit-period.h"

#define MAX_HEADING_LENGTH 4096

/* Cuts "(…)" or "[…]" off the end of @text, and gives what was inside. NULL if there is none. */
static char *
take_brackets (char *text)
{
  gsize length = strlen (text);
  char closing = length > 0 ? text[length - 1] : ' ';
  char opening = closing == ')' ? '(' : '[';
  int depth = 0;

  for (gsize i = length; (closing == ')' || closing == ']') && i-- > 0;)
    {
      depth += (text[i] == closing) - (text[i] == opening);
      if (depth == 0)
        {
          char *inside = g_strndup (text + i + 1, length - i - 2);

          text[i] = '\0';
          g_strchomp (text);
          return inside;
        }
    }
  return NULL;
}

static gboolean
looks_like_key (const char *text)
{
  const char *dot = strchr (text, '.');

  return dot != NULL && dot > text && dot[1] != '\0' && dot[1] != ' ';
}

static void
heading_clear (FitHeading *heading)
{
  g_free (heading->unit);
  g_free (heading->spelt_key);
  g_free (heading->key);
  g_free (heading->label);
  *heading = (FitHeading){ heading->column, heading->last_column };
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FitHeading, heading_clear)

void
fit_heading_free (FitHeading *self)
{
  g_rc_box_release_full (self, (GDestroyNotify) heading_clear);
}

GPtrArray *
fit_headings_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) fit_heading_free);
}

/* FALSE if @fields is NULL. */
static gboolean
set_fields (FitHeading *heading, FitHeadingKind kind, GHashTable *fields)
{
  GHashTableIter iter;

  if (fields == NULL)
    return FALSE;
  heading->kind = kind;
  heading->field_keys = fields;
  g_hash_table_iter_init (&iter, fields);
  return g_hash_table_iter_next (&iter, NULL, (gpointer *) &heading->field);
}

static gboolean
recognise_key (FitHeading *heading, const char *text, const FitFieldNames *field_names)
{
  if (g_ascii_strncasecmp (text, FIT_KEY_PREFIX, strlen (FIT_KEY_PREFIX)) == 0)
    {
      heading->key = g_ascii_strdown (text, -1);
      heading->kind = g_str_equal (heading->key, FIT_KEY_FINGERPRINT) ? FIT_HEADING_FINGERPRINT
                                                                      : FIT_HEADING_FACT;
      return TRUE;
    }
  if (!set_fields (heading, FIT_HEADING_KEY, fit_field_names_find_name (field_names, text)) &&
      !fit_field_names_is_standard_name (field_names, text))
    return FALSE;
  heading->kind = FIT_HEADING_KEY;
  heading->key = g_strdup (text);
  return TRUE;
}

/* One that is similar to several is as much in doubt as a label. */
static gboolean
recognise_similar_key (FitHeading *heading, const char *text, const FitFieldNames *field_names)
{
  if (!set_fields (heading, FIT_HEADING_LABEL,
                   fit_field_names_find_similar_name (field_names, text)))
    return FALSE;
  heading->spelt_key = g_strdup (text);
  if (g_hash_table_size (heading->field_keys) == 1)
    {
      heading->kind = FIT_HEADING_KEY;
      heading->key = fit_field_get_full_name (heading->field);
    }
  return TRUE;
}

static gboolean
recognise (FitHeading *heading, const char *text, const FitFieldNames *field_names)
{
  return recognise_key (heading, text, field_names) ||
         recognise_similar_key (heading, text, field_names) ||
         set_fields (heading, FIT_HEADING_LABEL, fit_field_names_find_label (field_names, text));
}

FitHeading *
fit_heading_new_for_field (guint column, const char *label, const char *name, const char *unit,
                           const FitFieldNames *field_names)
{
  g_autoptr (FitHeading) heading = g_rc_box_new0 (FitHeading);

  *heading = (FitHeading){ column, column, .label = g_strdup (label), .unit = g_strdup (unit) };
  /* Only where it is asked for by name, as a table's room may be an inferred one. */
  if (g_str_equal (name, FIT_KEY_ROOM))
    {
      heading->kind = FIT_HEADING_KEY;
      heading->key = g_strdup (name);
    }
  else if (!recognise (heading, name, field_names) || !fit_heading_is_field (heading))
    return NULL;
  return g_steal_pointer (&heading);
}

/* The model may have lost the property since the export. */
static gboolean
assume_key (FitHeading *heading, const char *text, const FitFieldNames *field_names)
{
  if (!looks_like_key (text))
    return FALSE;
  heading->kind = FIT_HEADING_KEY;
  heading->key = g_strdup (text);
  return TRUE;
}

/* Takes the brackets off @narrow for the unit, unless they are part of the field's name. */
static void
take_unit (FitHeading *heading, char *narrow)
{
  g_autofree char *name = fit_text_narrow (heading->field != NULL ? heading->field->name : "");
  gboolean has_brackets = g_str_has_suffix (name, ")") || g_str_has_suffix (name, "]");

  if (!has_brackets || !g_str_has_suffix (narrow, name))
    heading->unit = take_brackets (narrow);
}

/* "Label (unit) [key]", as exported. A name may have brackets itself, so each is tried. */
static gboolean
read_keyed (FitHeading *heading, const char *text, const FitFieldNames *field_names)
{
  static gboolean (*const ways[]) (FitHeading *, const char *,
                                   const FitFieldNames *) = { recognise_key, recognise_similar_key,
                                                              assume_key };

  for (gsize i = 0; i < G_N_ELEMENTS (ways) && g_str_has_suffix (text, "]"); i++)
    for (const char *at = strchr (text, '['); at != NULL; at = strchr (at + 1, '['))
      {
        g_autofree char *key = g_strndup (at + 1, strlen (at) - 2);
        g_autofree char *front = g_strndup (text, at - text);

        if (!ways[i](heading, key, field_names))
          continue;
        heading->label = fit_text_narrow (front);
        take_unit (heading, heading->label);
        return TRUE;
      }
  return FALSE;
}

static gboolean
recognise_bare (FitHeading *heading, const char *text, const FitFieldNames *field_names)
{
  GHashTable *labelled;

  if (!recognise (heading, text, field_names))
    return FALSE;
  labelled = fit_field_names_find_label (field_names, text);
  if (heading->field != NULL && fit_ref_fields_have_sort (heading->field->sort) &&
      labelled != NULL && !g_hash_table_contains (labelled, heading->field->key))
    heading->namesakes = labelled;
  return TRUE;
}

static void
read_bare (FitHeading *heading, const char *text, const FitFieldNames *field_names)
{
  g_autofree char *stem = fit_text_narrow (text);
  g_autofree char *narrow = g_strdup (stem);
  g_autofree char *unit = take_brackets (stem);

  /* A unit such as % or ° does not keep a label from being recognised. */
  if (recognise_bare (heading, text, field_names))
    take_unit (heading, narrow);
  else if (unit != NULL && recognise_bare (heading, stem, field_names))
    heading->unit = g_steal_pointer (&unit);
  /* A misspelt key is refused, where a column of notes is only passed over. */
  else if (strpbrk (stem, "_\"") != NULL)
    assume_key (heading, stem, field_names);
}

static void
read_heading (FitHeading *heading, const char *text, const FitFieldNames *field_names)
{
  heading_clear (heading);
  if (fit_column_key_is_id (text))
    heading->kind = FIT_HEADING_ID;
  else if (strlen (text) <= MAX_HEADING_LENGTH && !read_keyed (heading, text, field_names))
    read_bare (heading, text, field_names);
  if (heading->label == NULL)
    heading->label = g_strdup (text);
}

FitHeading *
fit_heading_new_from_text (const char *text, const FitFieldNames *field_names)
{
  FitHeading *heading = g_rc_box_new0 (FitHeading);

  read_heading (heading, text, field_names);
  return heading;
}

gboolean
fit_heading_unit_suits (const FitValueSpec *spec, const char *unit)
{
  g_autofree char *one = g_strconcat ("1 ", unit, NULL);
  FitPeriod period;

  if (spec->is_period || spec->type->form == FIT_FORM_DURATION)
    return !g_ascii_isdigit (*unit) && fit_period_parse (one, &period);
  if (spec->type->quantity != NULL)
    return fit_quantity_find_unit (spec->type->quantity, unit) != NULL;
  return g_str_equal (unit, "%") && strstr (spec->type->name, "Ratio") != NULL;
}

/* The unit for @heading that @text is, as in "cm", "(cm)" or "in cm"; or NULL. */
static char *
read_unit (const FitHeading *heading, const char *text)
{
  g_autofree char *narrow = fit_text_narrow (text);
  g_autofree char *inside = take_brackets (narrow);
  const char *unit = inside != NULL && *narrow == '\0' ? inside : narrow;

  if (g_str_has_prefix (unit, "in ") || g_str_has_prefix (unit, "en "))
    unit += strlen ("in ");
  return heading->field != NULL && fit_heading_unit_suits (&heading->field->spec, unit)
             ? g_strdup (unit)
             : NULL;
}

/* A dash in a row of units, or a hint such as "(optional)". */
static gboolean
is_aside (const char *text)
{
  g_autofree char *narrow = fit_text_narrow (text);
  g_autofree char *inside = take_brackets (narrow);
  g_autofree char *letters = fit_text_key (narrow);

  return *letters == '\0';
}

/* @heading is what @upper, the text above @text, has made of the column so far. */
static void
read_below (FitHeading *heading, const char *upper, const char *text,
            const FitFieldNames *field_names)
{
  g_autofree char *unit = read_unit (heading, text);
  g_autofree char *joined = g_strjoin (".", upper, text, NULL);
  gboolean is_narrowed = heading->field != NULL || fit_field_names_is_group (field_names, upper);

  if (unit != NULL)
    {
      /* With two units, each cell has to name its own. */
      if (heading->unit != NULL && !g_str_equal (heading->unit, unit))
        *unit = '\0';
      g_free (heading->unit);
      heading->unit = g_steal_pointer (&unit);
      return;
    }
  if (is_aside (text))
    return;
  read_heading (heading, joined, field_names);
  if (heading->field != NULL && !g_str_has_suffix (text, "]"))
    return;
  read_heading (heading, text, field_names);
  /* Below “Manufacturer”, “Name” is not the terminal's. */
  if (is_narrowed && heading->field != NULL && heading->field->sort == FIT_FIELD_ATTRIBUTE &&
      !g_str_has_suffix (text, "]"))
    {
      heading_clear (heading);
      heading->label = g_strjoin (" ", upper, text, NULL);
    }
}

/* What a column has in the rows of a stack, from the top. */
typedef struct
{
  const char *texts[FIT_MAX_HEADING_ROWS + 1];
  guint n_texts;
  const FitCell *lowest;
} Pile;

static Pile
make_pile (const FitHeadingStack *stack, const FitSheetRow *above, guint column)
{
  Pile pile = { 0 };

  for (int i = above != NULL ? -1 : 0; i < (int) stack->n_rows; i++)
    {
      const FitCell *cell = fit_sheet_row_find (i < 0 ? above : &stack->rows[i], column);

      if (cell != NULL && (pile.n_texts == 0 || pile.texts[pile.n_texts - 1] != cell->text))
        pile.texts[pile.n_texts++] = cell->text;
      if (cell != NULL && i >= 0)
        pile.lowest = cell;
    }
  return pile;
}

static FitHeading *
read_pile (const Pile *pile, guint column, const FitFieldNames *field_names)
{
  FitHeading *heading = g_rc_box_new0 (FitHeading);

  heading->column = heading->last_column = column;
  read_heading (heading, pile->texts[0], field_names);
  for (guint i = 1; i < pile->n_texts && heading->kind != FIT_HEADING_ID; i++)
    read_below (heading, pile->texts[i - 1], pile->texts[i], field_names);
  return heading;
}

/* A row that has something above the GlobalIds is a title, or the end of another table. */
static const FitSheetRow *
find_groups (const FitHeadingStack *stack)
{
  for (guint i = 0; stack->above != NULL && i < stack->rows->n_cells; i++)
    if (fit_column_key_is_id (stack->rows->cells[i].text) &&
        fit_sheet_row_find (stack->above, stack->rows->cells[i].column) != NULL)
      return NULL;
  return stack->above != NULL && !fit_column_keys_have_id (stack->above) ? stack->above : NULL;
}

/* Where a field has a column under its very name, a similar name is that of another field, which
 * the model does not have. */
static void
keep_similar_keys_apart (const GPtrArray *headings)
{
  g_autoptr (GHashTable) named = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < headings->len; i++)
    {
      FitHeading *heading = headings->pdata[i];

      if (heading->kind == FIT_HEADING_KEY && heading->spelt_key == NULL && heading->field != NULL)
        g_hash_table_add (named, (gpointer) heading->field);
    }
  for (guint i = 0; i < headings->len; i++)
    {
      FitHeading *heading = headings->pdata[i];

      if (heading->spelt_key == NULL || !g_hash_table_contains (named, heading->field))
        continue;
      g_free (heading->key);
      heading->kind = FIT_HEADING_KEY;
      heading->key = g_steal_pointer (&heading->spelt_key);
      heading->field = NULL;
      heading->field_keys = NULL;
    }
}

/* In a table that is not an export, a bare “Classification” or “Documents” is the exporter's
 * property of that name, unless that has a column of its own. */
static void
prefer_namesakes (const GPtrArray *headings)
{
  for (guint i = 0; i < headings->len; i++)
    {
      FitHeading *heading = headings->pdata[i];

      for (guint j = 0; heading->namesakes != NULL && j < headings->len; j++)
        {
          const FitHeading *other = headings->pdata[j];

          if (other->kind == FIT_HEADING_FINGERPRINT ||
              (other->kind == FIT_HEADING_KEY && other->field != NULL &&
               g_hash_table_contains (heading->namesakes, other->field->key)))
            heading->namesakes = NULL;
        }
      if (!set_fields (heading, FIT_HEADING_LABEL, heading->namesakes))
        continue;
      g_clear_pointer (&heading->key, g_free);
      g_clear_pointer (&heading->spelt_key, g_free);
    }
}

GPtrArray *
fit_headings_read (const FitHeadingStack *stack, const FitFieldNames *field_names)
{
  GPtrArray *headings = fit_headings_new ();
  const FitSheetRow *groups = find_groups (stack);
  Pile left = { 0 };
  guint end = 0;

  for (guint i = 0; i < stack->n_rows; i++)
    if (stack->rows[i].n_cells > 0)
      end = MAX (end, stack->rows[i].cells[stack->rows[i].n_cells - 1].column + 1U);
  for (guint column = 0; column < end; column++)
    {
      Pile pile = make_pile (stack, groups, column);

      if (fit_cells_are_merged (pile.lowest, left.lowest) &&
          memcmp (pile.texts, left.texts, sizeof pile.texts) == 0)
        ((FitHeading *) headings->pdata[headings->len - 1])->last_column = column;
      else if (pile.lowest != NULL)
        g_ptr_array_add (headings, read_pile (&pile, column, field_names));
      left = pile;
    }
  prefer_namesakes (headings);
  keep_similar_keys_apart (headings);
  return headings;
}

GPtrArray *
fit_headings_copy (const GPtrArray *headings, guint start, guint end)
{
  GPtrArray *copy = fit_headings_new ();

  for (guint i = start; i < end; i++)
    g_ptr_array_add (copy, g_rc_box_acquire (headings->pdata[i]));
  return copy;
}

static gboolean
mean_the_same (const FitHeading *a, const FitHeading *b)
{
  return a->kind == b->kind && a->field_keys == b->field_keys && g_strcmp0 (a->key, b->key) == 0 &&
         g_strcmp0 (a->unit, b->unit) == 0;
}

gboolean
fit_headings_equal (const GPtrArray *a, const GPtrArray *b)
{
  for (guint i = 0; a->len == b->len && i < a->len; i++)
    {
      const FitHeading *first = a->pdata[i];
      const FitHeading *second = b->pdata[i];

      if (first->column != second->column || first->last_column != second->last_column ||
          !g_str_equal (first->label, second->label) || !mean_the_same (first, second))
        return FALSE;
    }
  return a->len == b->len;
}

gboolean
fit_headings_adjoin (const FitHeading *left, const FitHeading *right)
{
  return left->last_column + 1 == right->column;
}

gboolean
fit_heading_is_field (const FitHeading *self)
{
  return self->kind == FIT_HEADING_KEY || self->kind == FIT_HEADING_LABEL;
}

const FitCell *
fit_heading_find_cell (const FitHeading *self, const FitSheetRow *row)
{
  FitSheetRow below = fit_sheet_row_slice (row, self->column, self->last_column);

  return below.n_cells > 0 ? below.cells : NULL;
}

static int
compare_column (const void *cell, const void *element)
{
  const FitHeading *heading = *(FitHeading *const *) element;
  guint column = ((const FitCell *) cell)->column;

  return column < heading->column ? -1 : column > heading->last_column;
}

const FitHeading *
fit_headings_find_above (const GPtrArray *headings, const FitCell *cell)
{
  FitHeading **found = headings->len > 0 ? bsearch (cell, headings->pdata, headings->len,
                                                    sizeof (gpointer), compare_column)
                                         : NULL;

  return found != NULL ? *found : NULL;
}

/* Fills @own with what @cell would be as a heading, if it is a field's or a unit for @above. */
static gboolean
read_as_heading (FitHeading *own, const FitCell *cell, const FitHeading *above,
                 const FitFieldNames *field_names)
{
  if (cell->kind != FIT_CELL_TEXT || strlen (cell->text) > MAX_HEADING_LENGTH)
    return FALSE;
  own->unit = above != NULL ? read_unit (above, cell->text) : NULL;
  if (own->unit != NULL)
    return TRUE;
  read_heading (own, cell->text, field_names);
  return own->field != NULL;
}

gboolean
fit_heading_could_be (const FitCell *cell, const GPtrArray *headings,
                      const FitFieldNames *field_names)
{
  g_auto (FitHeading) own = { 0 };

  return read_as_heading (&own, cell, fit_headings_find_above (headings, cell), field_names);
}

gboolean
fit_heading_is_changed_by (const FitCell *cell, const GPtrArray *headings,
                           const FitFieldNames *field_names)
{
  const FitHeading *above = fit_headings_find_above (headings, cell);
  g_auto (FitHeading) own = { 0 };

  if (above == NULL || !fit_heading_is_field (above) ||
      !read_as_heading (&own, cell, above, field_names))
    return FALSE;
  return own.field != NULL ? !mean_the_same (&own, above) : g_strcmp0 (own.unit, above->unit) != 0;
}
