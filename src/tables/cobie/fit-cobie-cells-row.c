/* The cells of a terminal's row of Type or Component. */

#include "tables/cobie/fit-cobie-cells.h"

#include <string.h>

#include "model/form/fit-fact.h"
#include "schema/fit-date.h"
#include "schema/fit-period.h"

#define FACT_PREFIX "fact:"
#define STANDARD_PREFIX "standard:"

/* A row, while its cells are read. */
typedef struct
{
  FitRecords *records;
  const FitForm *form;
  GPtrArray *properties; /* FitField */
  const FitUnit *length;
} Row;

static gboolean
is_source (const FitField *field, const char *source)
{
  gsize length = strlen (field->set_name);

  if (g_str_has_prefix (source, STANDARD_PREFIX))
    return fit_field_is_built_in (field) &&
           g_str_equal (field->name, source + strlen (STANDARD_PREFIX));
  return g_ascii_strncasecmp (source, field->set_name, length) == 0 && source[length] == '.' &&
         g_ascii_strcasecmp (source + length + 1, field->name) == 0;
}

static int
rank (const FitField *field)
{
  if (field == NULL)
    return 0;
  if (fit_field_is_filled (field))
    return 3;
  return field->is_stored ? 2 : 1;
}

static FitField *
choose (FitField *first, FitField *second)
{
  return rank (second) > rank (first) ? second : first;
}

static FitField *
find_field (const Row *row, const FitCobieColumn *column)
{
  const char *first = column->sources[0];
  g_autofree char *parameter = NULL;
  FitField *found = NULL;

  if (g_str_has_prefix (first, FACT_PREFIX))
    return fit_fact_find_field (row->form, first + strlen (FACT_PREFIX));
  if (strpbrk (first, ".:") == NULL)
    return fit_form_find (row->form, first);
  for (GStrv source = column->sources; *source != NULL; source++)
    for (guint i = 0; i < row->properties->len; i++)
      if (is_source (row->properties->pdata[i], *source))
        found = choose (found, row->properties->pdata[i]);
  /* So Revit's COBie extension names its parameters, in whichever set. */
  parameter = g_strjoin (".", "COBie", fit_cobie_columns_get_sheet_name (column->sheet),
                         column->name, NULL);
  for (guint i = 0; i < row->properties->len; i++)
    if (g_str_equal (((FitField *) row->properties->pdata[i])->name, parameter))
      found = choose (found, row->properties->pdata[i]);
  return found;
}

/* With the time of day, where some place of the fact has one. NULL unless it is a date. */
static char *
format_date (const FitField *field)
{
  g_autoptr (GPtrArray) places = fit_fact_list_places (field);
  const char *day = fit_value_get_text (field->value);
  GDate date;

  if (day == NULL || !fit_date_from_iso (day, &date))
    return NULL;
  for (guint i = 0; i < places->len; i++)
    {
      const char *text = fit_value_get_text (((FitField *) places->pdata[i])->value);

      if (text != NULL && g_str_has_prefix (text, day) &&
          g_regex_match_simple ("^T\\d\\d:\\d\\d:\\d\\d", text + strlen (day), 0, 0))
        return g_strndup (text, strlen (day) + strlen ("T00:00:00"));
    }
  return g_strconcat (day, "T00:00:00", NULL);
}

gboolean
fit_cobie_cells_find_period_unit (const FitForm *form, const FitField *field, FitPeriod *unit)
{
  g_autoptr (GPtrArray) properties = fit_form_list_properties (form);
  const char *name = field->unit_name;
  g_autofree char *one = NULL;

  for (guint i = 0; name == NULL && i < properties->len; i++)
    {
      const FitField *other = properties->pdata[i];

      if (fit_field_is_filled (other) && g_str_equal (other->set_name, field->set_name) &&
          g_str_has_suffix (other->name, "WarrantyDurationUnit"))
        name = fit_value_get_text (other->value);
    }
  one = g_strconcat ("1 ", name != NULL ? name : "year", NULL);
  return fit_period_parse (one, unit);
}

static FitCobieCell
read_years (const Row *row, const FitField *field, const FitScalar *item)
{
  static const FitUnit year = { "yr", { FIT_SECONDS_IN_YEAR, 0 } };
  FitPeriod period;
  double count = 1;

  if (fit_period_from_scalar (item, &period) ||
      (fit_cobie_cells_read_plain_number (item, &count) &&
       fit_cobie_cells_find_period_unit (row->form, field, &period)))
    return fit_cobie_cells_make_number (count * fit_period_to_seconds (&period), &year);
  if (item->text != NULL && fit_period_parse (item->text, &period))
    return fit_cobie_cells_make_number (fit_period_to_seconds (&period), &year);
  return (FitCobieCell){ NULL };
}

/* One number stands for a range by its lower limit, which is the cautious one. */
static FitCobieCell
read_amount (const Row *row, const FitCobieColumn *column, const FitField *field)
{
  const FitValue *value = field->value;
  gboolean is_range = value->kind == FIT_VALUE_BOUNDED && value->n_items >= 2;
  const FitScalar *item = &value->items[is_range && value->items[0].type == NULL];
  FitCobieCell cell = { NULL };

  if (item->type == NULL || (!is_range && value->n_items > 1))
    return cell;
  if (column->form == FIT_COBIE_FORM_DURATION)
    cell = read_years (row, field, item);
  else
    cell = fit_cobie_cells_make_amount (item,
                                        column->form == FIT_COBIE_FORM_LENGTH ? row->length : NULL);
  cell.is_whole =
      cell.text != NULL && (!is_range || (fit_value_get_set_point (value) == NULL &&
                                          fit_scalar_equal (&value->items[0], &value->items[1])));
  return cell;
}

static FitCobieCell
read_cell (const Row *row, const FitCobieColumn *column)
{
  FitField *field = column->sources[0] != NULL ? find_field (row, column) : NULL;
  FitCobieCell cell = { .is_whole = TRUE };

  if (field == NULL || !fit_field_is_filled (field) || fit_value_is_empty (field->value) ||
      column->form == FIT_COBIE_FORM_REFERENCE)
    return (FitCobieCell){ .field = field };
  if (g_str_equal (field->key, FIT_KEY_CLASSIFICATION))
    cell = (FitCobieCell){ fit_cobie_cells_dup_category (row->records, row->form->terminal->record),
                           .is_whole = field->value->n_items == 1 };
  else if (column->form == FIT_COBIE_FORM_DATE)
    cell.text = format_date (field);
  else if (column->form == FIT_COBIE_FORM_TEXT || column->form == FIT_COBIE_FORM_CONTACT)
    cell.text = fit_cobie_cells_format_value (field, field->value, row->length);
  else
    cell = read_amount (row, column, field);
  cell.is_whole &= cell.text != NULL;
  cell.field = field;
  return cell;
}

static gboolean
may_come_from_occurrences (const FitCobieColumn *column)
{
  return column->sources[0] != NULL && !g_str_equal (column->sources[0], FIT_ATTRIBUTE_DESCRIPTION);
}

/* Exporters such as Revit write a product's data on each installed unit instead. The first one that
 * lacks a value ends the search for it, so few forms are read. */
static void
take_from_occurrences (FitDocument *document, const Row *type, GArray *cells)
{
  const GPtrArray *occurrences = type->form->terminal->occurrences;
  const GPtrArray *columns = fit_cobie_columns_get (FIT_COBIE_TYPE);
  g_autoptr (GPtrArray) open = g_ptr_array_new ();

  for (guint i = 0; i < columns->len; i++)
    if (FIT_COBIE_CELL_AT (cells, i)->text == NULL && may_come_from_occurrences (columns->pdata[i]))
      g_ptr_array_add (open, columns->pdata[i]);
  for (guint i = 0; i < occurrences->len && open->len > 0; i++)
    {
      g_autoptr (FitForm) form = fit_form_new (document, occurrences->pdata[i]);
      g_autoptr (GPtrArray) properties = fit_form_list_properties (form);
      const Row row = { type->records, form, properties, type->length };

      for (guint j = open->len; j-- > 0;)
        {
          const FitCobieColumn *column = open->pdata[j];
          FitCobieCell *agreed = FIT_COBIE_CELL_AT (cells, column->index);
          g_auto (FitCobieCell) own = read_cell (&row, column);

          if (own.text == NULL || (i > 0 && !g_str_equal (own.text, agreed->text)))
            {
              fit_cobie_cell_clear (agreed);
              g_ptr_array_remove_index_fast (open, j);
            }
          else if (i == 0)
            *agreed = (FitCobieCell){ g_steal_pointer (&own.text), own.kind, agreed->field };
        }
    }
}

GArray *
fit_cobie_cells_read_row (FitDocument *document, const FitForm *form, FitCobieSheet sheet,
                          const FitUnit *length)
{
  const GPtrArray *columns = fit_cobie_columns_get (sheet);
  g_autoptr (GPtrArray) properties = fit_form_list_properties (form);
  const Row row = { fit_document_get_records (document), form, properties, length };
  GArray *cells = g_array_sized_new (FALSE, FALSE, sizeof (FitCobieCell), columns->len);

  g_array_set_clear_func (cells, (GDestroyNotify) fit_cobie_cell_clear);
  for (guint i = 0; i < columns->len; i++)
    {
      FitCobieCell cell = read_cell (&row, columns->pdata[i]);

      g_array_append_val (cells, cell);
    }
  if (sheet == FIT_COBIE_TYPE && form->terminal->role == FIT_ROLE_TYPE)
    take_from_occurrences (document, &row, cells);
  for (guint i = 0; i < columns->len; i++)
    if (FIT_COBIE_CELL_AT (cells, i)->text == NULL)
      FIT_COBIE_CELL_AT (cells, i)->text =
          g_strdup (((FitCobieColumn *) columns->pdata[i])->default_text);
  return cells;
}
