#include "tables/cobie/fit-cobie-book.h"

#include "base/fit-text.h"
#include "tables/sheet/fit-output-sheet.h"

#define NAME_CHUNK_SIZE 16384
/* It leaves room for a number, and for the name to be quoted in a cell with others. */
#define MAX_NAME_LENGTH 1000

struct FitCobieBook
{
  GPtrArray *sheets;                    /* FitOutputSheet */
  guint *n_missing[FIT_COBIE_N_SHEETS]; /* by column */
  GHashTable *uses; /* from a sheet, a scope and a name to how often it was asked for */
  GStringChunk *names;
};

static FitOutputSheet *
make_sheet (FitCobieSheet which)
{
  const GPtrArray *columns = fit_cobie_columns_get (which);
  FitOutputSheet *sheet = fit_output_sheet_new (fit_cobie_columns_get_sheet_name (which));

  sheet->n_frozen_columns = 1;
  sheet->is_plain = TRUE;
  for (guint i = 0; i < columns->len; i++)
    {
      const FitCobieColumn *column = columns->pdata[i];
      FitOutputColumn *added = fit_output_sheet_add_column (sheet, column->name, NULL);

      if (column->form == FIT_COBIE_FORM_NUMBER || column->form == FIT_COBIE_FORM_LENGTH ||
          column->form == FIT_COBIE_FORM_AREA || column->form == FIT_COBIE_FORM_DURATION)
        added->kind = FIT_CELL_NUMBER;
    }
  return sheet;
}

FitCobieBook *
fit_cobie_book_new (void)
{
  FitCobieBook *self = g_new (FitCobieBook, 1);

  self->sheets = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_output_sheet_free);
  for (FitCobieSheet sheet = 0; sheet < FIT_COBIE_N_SHEETS; sheet++)
    {
      g_ptr_array_add (self->sheets, make_sheet (sheet));
      self->n_missing[sheet] = g_new0 (guint, fit_cobie_columns_get (sheet)->len);
    }
  self->uses = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->names = g_string_chunk_new (NAME_CHUNK_SIZE);
  return self;
}

void
fit_cobie_book_free (FitCobieBook *self)
{
  g_string_chunk_free (self->names);
  g_hash_table_unref (self->uses);
  for (FitCobieSheet sheet = 0; sheet < FIT_COBIE_N_SHEETS; sheet++)
    g_free (self->n_missing[sheet]);
  g_ptr_array_unref (self->sheets);
  g_free (self);
}

static void
fill_last_row (FitCobieBook *self, FitCobieSheet which)
{
  const GPtrArray *columns = fit_cobie_columns_get (which);
  FitOutputSheet *sheet = self->sheets->pdata[which];

  for (guint i = 0; sheet->n_rows > 0 && i < columns->len; i++)
    {
      const FitCobieColumn *column = columns->pdata[i];
      gboolean is_missing = column->is_required && column->default_text == NULL;

      if (fit_output_sheet_get_cell (sheet, sheet->n_rows - 1, i)->text != NULL)
        continue;
      self->n_missing[which][i] += is_missing;
      fit_output_sheet_set_cell (
          sheet, i,
          (FitOutputCell){ FIT_CELL_TEXT, is_missing ? FIT_LOOK_IRREGULAR : FIT_LOOK_OWN,
                           column->default_text != NULL ? column->default_text
                                                        : FIT_COBIE_NO_VALUE });
    }
}

FitCobieRow
fit_cobie_book_add_row (FitCobieBook *self, FitCobieSheet sheet)
{
  fill_last_row (self, sheet);
  fit_output_sheet_add_row (self->sheets->pdata[sheet], FALSE);
  return (FitCobieRow){ self, sheet };
}

gboolean
fit_cobie_book_is_full (const FitCobieBook *self, FitCobieSheet sheet)
{
  return ((FitOutputSheet *) self->sheets->pdata[sheet])->n_rows + 1 >= FIT_MAX_SHEET_ROWS;
}

/* Counts one more use of it. Spreadsheets look names up without regard to case. */
static guint
count_use (FitCobieBook *self, FitCobieSheet sheet, const char *scope, const char *name)
{
  g_autofree char *folded = g_utf8_casefold (name, -1);
  char *key = g_strdup_printf ("%u\n%s\n%s", sheet, scope != NULL ? scope : "", folded);
  guint n_uses = GPOINTER_TO_UINT (g_hash_table_lookup (self->uses, key)) + 1;

  g_hash_table_insert (self->uses, key, GUINT_TO_POINTER (n_uses));
  return n_uses;
}

const char *
fit_cobie_book_claim_name (FitCobieBook *self, FitCobieSheet sheet, const char *scope,
                           const char *wanted)
{
  g_autofree char *line = fit_text_printable (wanted);
  g_autofree char *start =
      g_utf8_substring (line, 0, MIN (g_utf8_strlen (line, -1), MAX_NAME_LENGTH));
  g_autofree char *text = fit_cobie_cells_make_text (g_strdelimit (start, ",", ';'));
  const char *stem = text != NULL ? text : fit_cobie_columns_get_sheet_name (sheet);

  for (;;)
    {
      guint number = count_use (self, sheet, scope, stem);
      g_autofree char *name = NULL;

      if (number == 1)
        return g_string_chunk_insert (self->names, stem);
      name = g_strdup_printf ("%s (%u)", stem, number);
      if (count_use (self, sheet, scope, name) == 1)
        return g_string_chunk_insert (self->names, name);
    }
}

const GPtrArray *
fit_cobie_book_finish (FitCobieBook *self)
{
  for (FitCobieSheet sheet = 0; sheet < FIT_COBIE_N_SHEETS; sheet++)
    fill_last_row (self, sheet);
  return self->sheets;
}

guint
fit_cobie_book_count_missing (const FitCobieBook *self, const FitCobieColumn *column)
{
  return self->n_missing[column->sheet][column->index];
}

void
fit_cobie_row_set_cell (FitCobieRow self, const char *column, const FitCobieCell *cell)
{
  const FitCobieColumn *found = fit_cobie_columns_find (self.sheet, column);

  g_return_if_fail (found != NULL);
  if (cell->text != NULL)
    fit_output_sheet_set_cell (self.book->sheets->pdata[self.sheet], found->index,
                               (FitOutputCell){ cell->kind, FIT_LOOK_OWN, cell->text });
}

void
fit_cobie_row_set (FitCobieRow self, const char *column, const char *text)
{
  g_auto (FitCobieCell) cell = { fit_cobie_cells_make_text (text) };

  fit_cobie_row_set_cell (self, column, &cell);
}

void
fit_cobie_row_take (FitCobieRow self, const char *column, char *text)
{
  fit_cobie_row_set (self, column, text);
  g_free (text);
}
