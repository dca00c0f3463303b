#include "tables/export/fit-answer-sheet.h"

#include <math.h>

#include "base/fit-facts.h"
#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "schema/fit-date.h"
#include "schema/fit-number.h"
#include "tables/export/fit-export-sheet.h"
#include "tables/sheet/fit-column-keys.h"

#define SUM_DIGITS 10
/* A spreadsheet counts characters in UTF-16, where some take two. */
#define MAX_TEXT_LENGTH (FIT_MAX_CELL_LENGTH / 2)

typedef enum
{
  PART_TOTAL,
  PART_SUPPLY,
  PART_EXTRACT,
  PART_BALANCE,
  PART_UNDIRECTED,
  PART_MISSING, /* this and the next are counts */
  PART_UNUSABLE,
  N_PARTS,
} Part;

static const char *const part_labels[N_PARTS] = {
  NC_ ("part of a sum", "Sum"),
  NC_ ("part of a sum", "Supply"),
  NC_ ("part of a sum", "Extract"),
  NC_ ("part of a sum", "Balance"),
  NC_ ("part of a sum", "Direction unknown"),
  NC_ ("part of a sum", "Values missing"),
  NC_ ("part of a sum", "Values not summed"),
};

/* A column that only groups fill. */
typedef struct
{
  guint sum;
  Part part;
  const FitUnit *unit; /* may be NULL */
} Figure;

typedef struct
{
  FitDocument *document;
  const GPtrArray *columns;
  const FitNotation *notation;
  FitOutputSheet *sheet;
  GArray *figures;
  gboolean has_derived;
  guint n_done;
  guint n_rows;
} Maker;

/* NAN where @sum has no such part. Supply and extract air have no total. */
static double
get_part (const FitSum *sum, Part part, gboolean is_air)
{
  double undirected = sum->total - sum->air[FIT_AIR_SUPPLY] - sum->air[FIT_AIR_EXTRACT];
  guint n_undirected = sum->n_values - sum->n_air[FIT_AIR_SUPPLY] - sum->n_air[FIT_AIR_EXTRACT];
  gboolean is_directed = fit_sum_is_air (sum);
  const double parts[N_PARTS] = {
    [PART_TOTAL] = !is_air && sum->n_values > 0 ? sum->total : NAN,
    [PART_SUPPLY] = is_directed ? sum->air[FIT_AIR_SUPPLY] : NAN,
    [PART_EXTRACT] = is_directed ? sum->air[FIT_AIR_EXTRACT] : NAN,
    [PART_BALANCE] = is_directed ? fit_sum_get_balance (sum) : NAN,
    [PART_UNDIRECTED] = is_air && n_undirected > 0 ? undirected : NAN,
    [PART_MISSING] = sum->n_missing > 0 ? (double) sum->n_missing : NAN,
    [PART_UNUSABLE] = sum->n_unusable > 0 ? (double) sum->n_unusable : NAN,
  };

  return parts[part];
}

static const FitUnit *
get_unit (const FitGridColumn *column, const FitNotation *notation)
{
  return column->field != NULL ? fit_notation_get_unit (notation, column->field->spec.type) : NULL;
}

/* With its set, where another has its label. */
static char *
make_heading (const GPtrArray *columns, const FitGridColumn *column)
{
  for (guint i = 0; i < columns->len; i++)
    if (!g_str_equal (((FitGridColumn *) columns->pdata[i])->key, column->key) &&
        g_str_equal (((FitGridColumn *) columns->pdata[i])->label, column->label))
      return fit_facts_join (column->label, column->set_label, NULL);
  return g_strdup (column->label);
}

static void
add_figures (Maker *maker, const FitGridColumn *column, const FitSum *whole, guint index)
{
  g_autofree char *heading = make_heading (maker->columns, column);

  for (Part part = 0; part < N_PARTS; part++)
    {
      Figure figure = { index, part,
                        part < PART_MISSING ? get_unit (column, maker->notation) : NULL };
      g_autofree char *label =
          fit_facts_join (heading, fit_pgettext ("part of a sum", part_labels[part]), NULL);
      FitOutputColumn *added;

      if (isnan (get_part (whole, part, fit_sum_is_air (whole))))
        continue;
      added = fit_output_sheet_add_column (maker->sheet, label, NULL);
      added->unit = part < PART_MISSING && *column->unit != '\0' ? column->unit : NULL;
      added->kind = FIT_CELL_NUMBER;
      g_array_append_val (maker->figures, figure);
    }
}

static gboolean
is_derived_anywhere (Maker *maker, const GPtrArray *rows, const FitGridColumn *column)
{
  for (guint i = 0;
       column->computation != NULL && fit_grid_column_is_date (column) && i < rows->len; i++)
    {
      g_auto (FitRow) row = { maker->document, rows->pdata[i] };

      if (fit_grid_cell_read_row (&row, column).state == FIT_CELL_DERIVED)
        return TRUE;
    }
  return FALSE;
}

static gboolean
has_total (const FitAnswer *answer)
{
  for (guint i = 0; i < answer->n_sums; i++)
    if (answer->all.sums[i].n_values > 0)
      return TRUE;
  return answer->groups->len > 0;
}

static void
add_columns (Maker *maker, const FitAnswer *answer, const GPtrArray *summed)
{
  for (guint i = 0; i < maker->columns->len; i++)
    {
      const FitGridColumn *column = maker->columns->pdata[i];
      g_autofree char *heading = make_heading (maker->columns, column);

      fit_output_sheet_add_column (maker->sheet, heading, i == 0 ? FIT_KEY_VIEW : NULL)->unit =
          *column->unit != '\0' ? column->unit : NULL;
      maker->has_derived =
          maker->has_derived || is_derived_anywhere (maker, answer->all.rows, column);
    }
  if (maker->has_derived)
    /* Translators: the heading of a column that names the row's dates that were worked out. */
    fit_output_sheet_add_column (maker->sheet, C_ ("column", "Derived"), NULL);
  if (!has_total (answer))
    return;
  /* Translators: the heading of a column with the number of terminals in each group. */
  fit_output_sheet_add_column (maker->sheet, C_ ("column", "Count"), NULL)->starts_group = TRUE;
  for (guint i = 0; i < summed->len; i++)
    add_figures (maker, summed->pdata[i], &answer->all.sums[i], i);
}

static void
set_text (Maker *maker, guint index, FitCellLook look, const char *text)
{
  g_autofree char *cut = g_utf8_strlen (text, -1) > MAX_TEXT_LENGTH
                             ? g_utf8_substring (text, 0, MAX_TEXT_LENGTH)
                             : NULL;

  if (*text != '\0')
    fit_output_sheet_set_cell (maker->sheet, index,
                               (FitOutputCell){ FIT_CELL_TEXT, look, cut != NULL ? cut : text });
}

static void
set_number (Maker *maker, guint index, double number, const FitUnit *unit)
{
  double shown = fit_scale_from_si (unit != NULL ? unit->scale : FIT_SCALE_SI, number, SUM_DIGITS);
  g_autofree char *text = isfinite (shown) ? fit_number_format (shown, NULL) : NULL;

  if (text != NULL)
    fit_output_sheet_set_cell (maker->sheet, index,
                               (FitOutputCell){ FIT_CELL_NUMBER, FIT_LOOK_OWN, text });
}

static FitCellLook
get_look (const FitGridCell *cell)
{
  if (cell->field != NULL && cell->value != NULL &&
      (cell->field->irregularities & FIT_IRREGULAR_VALUE))
    return FIT_LOOK_IRREGULAR;
  return cell->state == FIT_CELL_INHERITED || cell->state == FIT_CELL_DERIVED ? FIT_LOOK_INHERITED
                                                                              : FIT_LOOK_OWN;
}

/* A number whose unit is not the heading's, or is not known, stays text and is not summed. */
static char *
format_for_calculation (const FitGridCell *cell, const FitUnit *unit, const FitNotation *notation,
                        FitCellKind *kind)
{
  if (g_date_valid (&cell->date))
    {
      *kind = FIT_CELL_DATE;
      return fit_date_to_iso (g_date_get_year (&cell->date), g_date_get_month (&cell->date),
                              g_date_get_day (&cell->date));
    }
  if (cell->field == NULL || cell->value == NULL || cell->value->n_items != 1 ||
      fit_notation_get_unit (notation, cell->value->items->type) != unit)
    return NULL;
  return fit_export_sheet_format_cell (cell->field, unit, notation->units, kind);
}

/* Under a heading that names a unit, a bare number would be taken to have it. */
static char *
format_for_reading (const FitGridCell *cell, const FitUnit *unit, const FitNotation *notation)
{
  g_autofree char *text = fit_grid_cell_format (cell, notation, FALSE);
  const FitDataType *type =
      cell->value != NULL && cell->value->n_items > 0 ? cell->value->items->type : NULL;

  if (unit != NULL && type != NULL && fit_data_type_is_numeric (type) && type->quantity == NULL)
    /* Translators: %s is a number. */
    return g_strdup_printf (_ ("%s (unit unknown)"), text);
  return g_steal_pointer (&text);
}

static void
add_terminal (Maker *maker, FitTerminal *terminal)
{
  g_auto (FitRow) row = { maker->document, terminal };
  g_autoptr (GString) derived = g_string_new (NULL);

  fit_row_expect (&row, maker->columns->len);
  fit_output_sheet_add_row (maker->sheet, FALSE);
  for (guint i = 0; i < maker->columns->len; i++)
    {
      const FitGridColumn *column = maker->columns->pdata[i];
      FitGridCell cell = fit_grid_cell_read_row (&row, column);
      const FitUnit *unit = get_unit (column, maker->notation);
      FitCellKind kind = FIT_CELL_TEXT;
      g_autofree char *text = format_for_calculation (&cell, unit, maker->notation, &kind);
      g_autofree char *shown =
          kind == FIT_CELL_TEXT ? format_for_reading (&cell, unit, maker->notation) : NULL;

      if (shown != NULL)
        set_text (maker, i, get_look (&cell), shown);
      else
        fit_output_sheet_set_cell (maker->sheet, i,
                                   (FitOutputCell){ kind, get_look (&cell), text });
      if (cell.state == FIT_CELL_DERIVED)
        fit_facts_append (derived, column->label);
    }
  if (maker->has_derived)
    set_text (maker, maker->columns->len, FIT_LOOK_INHERITED, derived->str);
}

static gboolean
add_terminals (Maker *maker, const GPtrArray *rows, GCancellable *cancellable, GError **error)
{
  for (guint i = 0; i < rows->len; i++)
    {
      if (!fit_progress_report (cancellable, MIN (maker->n_done, maker->n_rows), maker->n_rows,
                                error))
        return FALSE;
      add_terminal (maker, rows->pdata[i]);
      maker->n_done++;
    }
  return TRUE;
}

static void
add_heading (Maker *maker, const FitGroup *group, const char *name, const FitGroup *whole)
{
  guint first = maker->columns->len + maker->has_derived;

  fit_output_sheet_add_row (maker->sheet, TRUE);
  set_text (maker, 0, FIT_LOOK_OWN, name);
  set_number (maker, first, group->rows->len, NULL);
  for (guint i = 0; i < maker->figures->len; i++)
    {
      const Figure *figure = &g_array_index (maker->figures, Figure, i);
      double number = get_part (&group->sums[figure->sum], figure->part,
                                fit_sum_is_air (&whole->sums[figure->sum]));

      if (!isnan (number))
        set_number (maker, first + 1 + i, number, figure->unit);
    }
}

FitOutputSheet *
fit_answer_sheet_new (FitDocument *document, const char *title, const FitAnswer *answer,
                      const GPtrArray *columns, const GPtrArray *summed,
                      const FitNotation *notation, GCancellable *cancellable, GError **error)
{
  g_autoptr (FitOutputSheet) sheet = fit_output_sheet_new (title != NULL ? title : "Fitout");
  g_autoptr (GArray) figures = g_array_new (FALSE, FALSE, sizeof (Figure));
  Maker maker = { document, columns, notation, sheet, figures, .n_rows = answer->all.rows->len };

  sheet->is_plain = TRUE;
  sheet->n_frozen_columns = 1;
  add_columns (&maker, answer, summed);
  if (answer->groups->len == 0 && !add_terminals (&maker, answer->all.rows, cancellable, error))
    return NULL;
  for (guint i = 0; i < answer->groups->len; i++)
    {
      const FitGroup *group = answer->groups->pdata[i];
      g_autofree char *name = fit_facts_join (group->name, group->note, NULL);

      add_heading (&maker, group, name, &answer->all);
      if (!add_terminals (&maker, group->rows, cancellable, error))
        return NULL;
    }
  if (has_total (answer))
    add_heading (&maker, &answer->all, _ ("Total"), &answer->all);
  return g_steal_pointer (&sheet);
}
