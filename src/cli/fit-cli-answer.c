#include "cli/fit-cli-answer.h"

#include "base/fit-facts.h"
#include "cli/fit-cli-terminal-json.h"
#include "cli/fit-print.h"
#include "model/form/fit-ref-fields.h"

/* Enough for any file's own digits, and few enough to hide the noise of adding. */
#define DIGITS 12
#define INDENT "  "

static char *
format_cell (const FitGridCell *cell, const FitNotation *notation)
{
  g_autofree char *text = NULL;

  if (cell->state == FIT_CELL_ABSENT)
    return g_strdup ("");
  if (cell->value != NULL && cell->field != NULL && fit_ref_fields_have_sort (cell->field->sort))
    return fit_ref_fields_describe (cell->field->sort, cell->value, TRUE);
  text = fit_grid_cell_format (cell, notation, FALSE);
  if (cell->state == FIT_CELL_DERIVED)
    /* Translators: %s is a date that was worked out from a start and a period. */
    return g_strdup_printf (_ ("%s (derived)"), text);
  if (*text == '\0')
    return g_strdup ("—");
  return g_strjoin (" ", text, cell->field != NULL ? cell->field->unit_name : NULL, NULL);
}

static void
expect_columns (const FitCliAnswer *self, FitRow *row)
{
  guint n_fields = 0;

  for (guint i = 0; i < self->shown->columns->len; i++)
    n_fields += ((FitGridColumn *) self->shown->columns->pdata[i])->field != NULL;
  fit_row_expect (row, n_fields);
}

/* The labels, where @terminal is NULL. */
static void
add_row (const FitCliAnswer *self, FitAlignedRows *rows, FitTerminal *terminal)
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
  g_auto (FitRow) row = { self->document, terminal };

  if (terminal != NULL)
    expect_columns (self, &row);
  for (guint i = 0; i < self->shown->columns->len; i++)
    {
      const FitGridColumn *column = self->shown->columns->pdata[i];
      FitGridCell cell =
          terminal != NULL ? fit_grid_cell_read_row (&row, column) : (FitGridCell){ 0 };
      g_autofree char *text =
          terminal != NULL ? format_cell (&cell, &self->notation) : g_strdup (column->label);

      g_ptr_array_add (cells, g_strconcat (i == 0 && self->is_grouped ? INDENT : "", text, NULL));
    }
  fit_aligned_rows_add_all (rows, cells);
}

static void
add_summary (const FitCliAnswer *self, FitAlignedRows *rows, const FitGroup *group,
             const char *name)
{
  g_autofree char *count = g_strdup_printf (
      fit_ngettext ("%u terminal", "%u terminals", group->rows->len), group->rows->len);
  g_autofree char *heading = fit_facts_join (name, group->note, count);

  fit_aligned_rows_add_line (rows, heading);
  for (guint i = 0; i < self->answer->n_sums; i++)
    {
      const FitGridColumn *column = self->summed->columns->pdata[i];
      g_autofree char *sum = fit_sum_describe (&group->sums[i], &self->notation);
      g_autofree char *line = g_strdup_printf (C_ ("refusal", "%s: %s"), column->label, sum);

      if (*sum != '\0')
        fit_aligned_rows_add_line (rows, line);
    }
}

static void
add_rows (const FitCliAnswer *self, FitAlignedRows *rows, const FitGroup *group)
{
  for (guint i = 0; i < group->rows->len; i++)
    add_row (self, rows, group->rows->pdata[i]);
}

void
fit_cli_answer_print (const FitCliAnswer *self)
{
  g_autoptr (FitAlignedRows) rows = fit_aligned_rows_new ("");
  const FitAnswer *answer = self->answer;

  if (answer->all.rows->len == 0)
    {
      fit_print_line ("%s", _ ("No terminal matches."));
      return;
    }
  add_row (self, rows, NULL);
  if (!self->is_grouped)
    add_rows (self, rows, &answer->all);
  for (guint i = 0; i < answer->groups->len; i++)
    {
      const FitGroup *group = answer->groups->pdata[i];

      fit_aligned_rows_add_line (rows, "");
      add_summary (self, rows, group, group->name);
      add_rows (self, rows, group);
    }
  fit_aligned_rows_add_line (rows, "");
  add_summary (self, rows, &answer->all, _ ("Total"));
  fit_aligned_rows_print (rows);
}

static void
add_number (FitJsonWriter *json, const char *name, double number)
{
  fit_json_writer_add_number (json, name, fit_scale_from_si (FIT_SCALE_SI, number, DIGITS));
}

static void
add_total (FitJsonWriter *json, const char *name, const FitSum *sum)
{
  add_number (json, name, sum->total);
}

static void
add_missing (FitJsonWriter *json, const char *name, const FitSum *sum)
{
  fit_json_writer_add_number (json, name, sum->n_missing);
}

static void
add_unusable (FitJsonWriter *json, const char *name, const FitSum *sum)
{
  fit_json_writer_add_number (json, name, sum->n_unusable);
}

static void
add_air (FitJsonWriter *json, const char *name, const FitSum *sum)
{
  if (!fit_sum_is_air (sum) && sum->n_air[FIT_AIR_UNKNOWN] == 0)
    return;
  fit_json_writer_begin_object (json, name);
  add_number (json, "supply", sum->air[FIT_AIR_SUPPLY]);
  add_number (json, "extract", sum->air[FIT_AIR_EXTRACT]);
  add_number (json, "balance", fit_sum_get_balance (sum));
  add_number (json, "unknown", sum->air[FIT_AIR_UNKNOWN]);
  fit_json_writer_end_object (json);
}

static void
add_sums (const FitCliAnswer *self, FitJsonWriter *json, const FitGroup *group)
{
  static const struct
  {
    const char *name;
    void (*add) (FitJsonWriter *json, const char *name, const FitSum *sum);
  } parts[] = {
    { "sums", add_total },
    { "missing", add_missing },
    { "without_unit", add_unusable },
    { "air", add_air },
  };

  fit_json_writer_add_number (json, "count", group->rows->len);
  for (gsize p = 0; p < G_N_ELEMENTS (parts); p++)
    {
      fit_json_writer_begin_object (json, parts[p].name);
      for (guint i = 0; i < self->answer->n_sums; i++)
        parts[p].add (json, self->summed->names->pdata[i], &group->sums[i]);
      fit_json_writer_end_object (json);
    }
}

static void
add_group (const FitCliAnswer *self, FitJsonWriter *json, const FitGroup *group)
{
  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "name", group->plain_name);
  fit_json_writer_add_string (json, "title", self->is_grouped ? group->name : _ ("Total"));
  fit_json_writer_add_string (json, "note", *group->note != '\0' ? group->note : NULL);
  add_sums (self, json, group);
  fit_json_writer_begin_array (json, "ids");
  for (guint i = 0; i < group->rows->len; i++)
    fit_json_writer_add_string (json, NULL, ((FitTerminal *) group->rows->pdata[i])->global_id);
  fit_json_writer_end_array (json);
  fit_json_writer_end_object (json);
  fit_print_verbatim (json->out);
}

static void
add_values (const FitCliAnswer *self, FitJsonWriter *json, FitTerminal *terminal)
{
  g_auto (FitRow) row = { self->document, terminal };
  g_autoptr (GPtrArray) derived = g_ptr_array_new ();

  expect_columns (self, &row);
  fit_json_writer_begin_object (json, NULL);
  fit_json_writer_add_string (json, "id", terminal->global_id);
  fit_json_writer_begin_object (json, "values");
  for (guint i = 0; i < self->shown->columns->len; i++)
    {
      FitGridCell cell = fit_grid_cell_read_row (&row, self->shown->columns->pdata[i]);
      char *name = self->shown->names->pdata[i];
      g_autofree char *text = NULL;

      if (!fit_grid_cell_is_filled (&cell))
        fit_json_writer_add_string (json, name, NULL);
      else if (cell.value != NULL && !g_date_valid (&cell.date))
        fit_cli_terminal_json_add_value (json, name, cell.value);
      else
        {
          text = fit_grid_cell_format (&cell, &self->notation, TRUE);
          fit_json_writer_add_string (json, name, text);
        }
      if (cell.state == FIT_CELL_DERIVED)
        g_ptr_array_add (derived, name);
    }
  fit_json_writer_end_object (json);
  fit_json_writer_begin_array (json, "derived");
  for (guint i = 0; i < derived->len; i++)
    fit_json_writer_add_string (json, NULL, derived->pdata[i]);
  fit_json_writer_end_array (json);
  fit_json_writer_end_object (json);
  fit_print_verbatim (json->out);
}

void
fit_cli_answer_print_json (const FitCliAnswer *self)
{
  g_autoptr (GString) text = g_string_new (NULL);
  FitJsonWriter json = { .out = text, .broken_depth = 2 };
  const FitAnswer *answer = self->answer;

  fit_json_writer_begin_object (&json, NULL);
  fit_cli_terminal_json_add (&json, self->document, self->terminals, FALSE);
  fit_json_writer_begin_array (&json, "groups");
  if (!self->is_grouped)
    add_group (self, &json, &answer->all);
  for (guint i = 0; i < answer->groups->len; i++)
    add_group (self, &json, answer->groups->pdata[i]);
  fit_json_writer_end_array (&json);
  fit_json_writer_begin_object (&json, "total");
  add_sums (self, &json, &answer->all);
  fit_json_writer_end_object (&json);
  fit_json_writer_begin_array (&json, "rows");
  for (guint i = 0; i < self->terminals->len; i++)
    add_values (self, &json, self->terminals->pdata[i]);
  fit_json_writer_end_array (&json);
  fit_json_writer_end_object (&json);
  fit_print_verbatim (text);
}
