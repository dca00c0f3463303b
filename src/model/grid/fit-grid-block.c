#include "model/grid/fit-grid-block.h"

#include <string.h>

#include "base/fit-cell-guard.h"
#include "base/fit-delimited.h"
#include "base/fit-error.h"
#include "base/fit-progress.h"
#include "base/fit-text.h"
#include "model/edit/fit-edit.h"
#include "model/grid/fit-grid-copy.h"

#define MAX_LISTED 50
#define DIGITS "0123456789"

struct FitGridPaste
{
  GPtrArray *keys; /* of the terminals */
  GPtrArray *columns;
  FitNotation notation;
  GPtrArray *texts; /* rows of cells; NULL where one text fills the block */
  char *filling;

  /* While it is applied */
  FitDocument *document;
  char *separators; /* for each column, the decimal separator that its cells show, or 0 */
  GString *refusals;
  guint n_refused;
  guint n_changed;
};

static gboolean
shows_text (const FitGridCell *cell, const char *text, const FitNotation *notation, gboolean exact)
{
  g_autofree char *shown = fit_grid_cell_format (cell, notation, exact);

  return g_str_equal (shown, text);
}

/* "15,748" is what a cell of 400 mm shows in inches, however it is spelt. */
static gboolean
shows_value (const FitGridCell *cell, const FitValue *value, const FitNotation *notation)
{
  g_autofree char *text = fit_value_format (&cell->field->spec, value, notation);

  if (value == NULL)
    return cell->value == NULL || !cell->field->is_stored;
  if (cell->value == NULL || (cell->field->irregularities & FIT_IRREGULAR_VALUE))
    return FALSE;
  return fit_value_equal (value, cell->value) || shows_text (cell, text, notation, FALSE);
}

static gboolean
write_cell (FitDocument *document, const FitNotation *own, FitTerminal *terminal,
            const FitGridCell *cell, const char *text, char separator, guint *n_changed,
            GError **error)
{

  FitNotation notation = *own;
  g_autoptr (FitValue) value = NULL;
  gboolean clears_property =
      *text == '\0' && cell->field != NULL && cell->field->sort == FIT_FIELD_PROPERTY;

  /* Where the column has another decimal separator than ours, the same text is another number. */
  if ((separator == 0 || separator == fit_language_get_decimal_separator (own->language) ||
       strpbrk (text, ".,") == NULL) &&
      (shows_text (cell, text, own, TRUE) || shows_text (cell, text, own, FALSE)))
    return TRUE;
  if ((!clears_property && !fit_grid_cell_check_editable (cell, error)) || cell->field == NULL)
    return FALSE;

  notation.is_foreign = separator != 0;
  notation.decimal_separator = separator;
  if (!fit_value_parse (&cell->field->spec, text, &notation, &value, error))
    return FALSE;
  if (shows_value (cell, value, own))
    return TRUE;
  ++*n_changed;
  return fit_edit_set (document, terminal, cell->field, value, error);
}

/* An edit names its field, and the parser does not. */
static void
name_column (const FitGridColumn *column, GError **error)
{
  g_autofree char *label = fit_text_excerpt (column->label);
  g_autofree char *prefix = g_strdup_printf (C_ ("refusal", "%s: %s"), label, "");

  if (error != NULL && *error != NULL && !g_str_has_prefix ((*error)->message, prefix))
    g_prefix_error_literal (error, prefix);
}

gboolean
fit_grid_type (FitGrid *grid, int row, int column, const char *text, GError **error)
{
  FitDocument *document = fit_grid_get_document (grid);
  FitTerminal *terminal = fit_grid_get_rows (grid)->pdata[row];
  const FitGridColumn *heading = fit_grid_get_columns (grid)->pdata[column];
  g_autoptr (FitForm) form = fit_form_new (document, terminal);
  FitGridCell cell = fit_grid_cell_read (document, form, heading);
  guint n_changed = 0;

  if (write_cell (document, fit_grid_get_notation (grid), terminal, &cell, text, 0, &n_changed,
                  error))
    return TRUE;
  name_column (heading, error);
  return FALSE;
}

/* NULL where a row of the pasted text ends early. */
static const char *
get_text (const FitGridPaste *paste, int row, int column)
{
  const GPtrArray *cells = paste->texts != NULL ? paste->texts->pdata[row] : NULL;
  const char *text = paste->filling;

  if (cells != NULL)
    text = column < (int) cells->len ? cells->pdata[column] : NULL;
  return text != NULL ? fit_cell_guard_remove (text, FIT_GUARD_FORMULAS) : NULL;
}

/* "0,25" in a column says that its "1,250" is not a thousand, unless it has "0.25" too. */
static char
find_decimal_separator (const FitGridPaste *paste, int column)
{
  char separator = 0;

  for (int row = 0; paste->texts != NULL && row < (int) paste->keys->len; row++)
    {
      const char *text = get_text (paste, row, column);
      const char *sign = text != NULL ? text + strspn (text, " -" DIGITS) : "";
      gsize n_decimals = *sign == '.' || *sign == ',' ? strspn (sign + 1, DIGITS) : 0;

      if (n_decimals == 0 || n_decimals == 3)
        continue;
      if (separator != 0 && separator != *sign)
        return 0;
      separator = *sign;
    }
  return separator;
}

static void
note_refusal (FitGridPaste *paste, const FitTerminal *terminal, const GError *error)
{
  const FitPlace *room = fit_terminal_get_room (terminal);
  const FitPlace *place = room != NULL ? room : terminal->storey;
  g_autofree char *name = NULL;
  g_autofree char *where = NULL;

  if (++paste->n_refused > MAX_LISTED)
    return;
  name = fit_text_printable (fit_terminal_get_title (terminal));
  where = fit_text_excerpt (place != NULL ? place->title : "");
  g_string_append_printf (paste->refusals, "%s%s%s%s — %s", paste->n_refused > 1 ? "\n" : "", name,
                          *where != '\0' ? " · " : "", where, error->message);
}

static void
paste_row (FitGridPaste *paste, int row)
{
  FitTerminal *terminal = fit_document_lookup (paste->document, paste->keys->pdata[row]);
  gboolean skips_locked =
      paste->texts == NULL && (int) paste->keys->len + (int) paste->columns->len > 2;
  g_autoptr (FitForm) form = NULL;
  guint n_changed_before = 0;

  for (int i = 0; i < (int) paste->columns->len && get_text (paste, row, i) != NULL; i++)
    {
      const FitGridColumn *column = paste->columns->pdata[i];
      g_autoptr (GError) error = NULL;
      FitGridCell cell;

      /* A kind or a shape that was just pasted decides which fields there are. */
      if (form == NULL ||
          (paste->n_changed != n_changed_before && fit_form_find (form, column->key) == NULL))
        {
          g_clear_pointer (&form, fit_form_free);
          form = fit_form_new (paste->document, terminal);
          n_changed_before = paste->n_changed;
        }
      cell = fit_grid_cell_read (paste->document, form, column);
      if ((skips_locked && !fit_grid_cell_check_editable (&cell, NULL)) ||
          write_cell (paste->document, &paste->notation, terminal, &cell, get_text (paste, row, i),
                      paste->separators[i], &paste->n_changed, &error))
        continue;
      name_column (column, &error);
      note_refusal (paste, terminal, error);
    }
}

gboolean
fit_grid_paste_apply (FitGridPaste *self, FitDocument *document, GCancellable *cancellable,
                      GError **error)
{
  g_autofree char *separators = g_new0 (char, self->columns->len);
  g_autoptr (GString) refusals = g_string_new (NULL);
  gboolean goes_on = TRUE;
  guint n_unlisted;

  for (guint i = 0; i < self->columns->len; i++)
    if (fit_grid_column_is_numeric (self->columns->pdata[i]))
      separators[i] = find_decimal_separator (self, (int) i);
  self->document = document;
  self->separators = separators;
  self->refusals = refusals;

  fit_document_begin (document);
  for (guint row = 0; goes_on && row < self->keys->len; row++)
    {
      paste_row (self, (int) row);
      goes_on = fit_progress_report (cancellable, row + 1, self->keys->len, error);
    }
  if (!goes_on || self->n_refused == 0)
    return fit_document_end (document, goes_on, error);

  fit_document_rollback (document);
  n_unlisted = self->n_refused - MIN (self->n_refused, MAX_LISTED);
  if (n_unlisted > 0)
    g_string_append_printf (
        g_string_append_c (refusals, '\n'),
        fit_ngettext ("%u more cell was refused.", "%u more cells were refused.", n_unlisted),
        n_unlisted);
  return fit_fail (error, FIT_ERROR_INVALID, "%s", refusals->str);
}

FitGridPaste *
fit_grid_paste_new_filling (FitGrid *grid, const FitGridBlock *block, const char *text)
{
  FitGridPaste *self = g_new (FitGridPaste, 1);

  *self = (FitGridPaste){ fit_grid_block_copy_keys (grid, block),
                          fit_grid_block_copy_columns (grid, block), *fit_grid_get_notation (grid),
                          .filling = g_strdup (text) };
  return self;
}

FitGridPaste *
fit_grid_paste_new (FitGrid *grid, FitGridBlock *block, const char *text, GError **error)
{
  g_autoptr (GPtrArray) texts = NULL;
  int rows_left = (int) fit_grid_get_rows (grid)->len - block->row;
  int columns_left = (int) fit_grid_get_columns (grid)->len - block->column;
  int n_columns = 0;
  FitGridPaste *self;

  if (!g_utf8_validate (text, -1, NULL))
    {
      fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("The text is not valid UTF-8."));
      return NULL;
    }
  texts = fit_delimited_split (text, '\t', error);
  if (texts == NULL)
    return NULL;
  if (texts->len == 0)
    return fit_grid_paste_new_filling (grid, &(FitGridBlock){ 0 }, NULL);
  for (guint i = 0; i < texts->len; i++)
    n_columns = MAX (n_columns, (int) ((GPtrArray *) texts->pdata[i])->len);

  if (texts->len == 1 && n_columns == 1)
    return fit_grid_paste_new_filling (grid, block, ((GPtrArray *) texts->pdata[0])->pdata[0]);
  if ((int) texts->len > rows_left || n_columns > columns_left)
    {
      fit_fail (error, FIT_ERROR_INVALID,
                /* Translators: each pair of numbers is rows × columns. */
                _ ("The copied block has %d × %d cells (rows × columns), but from here the "
                   "table has room for only %d × %d."),
                (int) texts->len, n_columns, rows_left, columns_left);
      return NULL;
    }
  block->n_rows = (int) texts->len;
  block->n_columns = n_columns;
  self = fit_grid_paste_new_filling (grid, block, NULL);
  self->texts = g_steal_pointer (&texts);
  return self;
}

guint
fit_grid_paste_count_changed (const FitGridPaste *self)
{
  return self->n_changed;
}

void
fit_grid_paste_free (FitGridPaste *self)
{
  g_free (self->filling);
  g_clear_pointer (&self->texts, g_ptr_array_unref);
  g_ptr_array_unref (self->columns);
  g_ptr_array_unref (self->keys);
  g_free (self);
}
