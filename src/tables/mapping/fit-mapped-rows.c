#include "tables/mapping/fit-mapped-rows.h"

#include <string.h>

#include "base/fit-error.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "tables/import/fit-cell-reader.h"
#include "tables/import/fit-cell-refs.h"
#include "tables/mapping/fit-heading-words.h"
#include "tables/mapping/fit-row-match.h"

/* What the rows of one terminal say. */
typedef struct
{
  FitTerminal *terminal;
  /* For each heading, the first row with a value there. NULL if none has, or if they disagree. */
  const FitSheetRow **sources;
  gboolean *disagree;
} Record;

typedef struct
{
  FitImporter *importer;
  const FitMapping *mapping;
  FitBlock *block;
  GPtrArray *records;
  GHashTable *by_terminal;
} Collection;

static void
record_free (gpointer data)
{
  Record *record = data;

  g_free (record->disagree);
  g_free (record->sources);
  g_free (record);
}

static void
log_at (const Collection *self, FitImportKind kind, FitImportPlace place, const char *message)
{
  place.sheet = self->block->sheet;
  fit_import_log_add (self->importer->log, kind, &place, message);
}

static void
add_headings (Collection *self)
{
  const FitMapping *mapping = self->mapping;
  guint row_number = self->block->heading_row;

  for (guint i = 0; i < mapping->columns->len; i++)
    {
      const FitMappedColumn *column = mapping->columns->pdata[i];
      g_autofree char *title = fit_mapped_column_dup_title (column);
      FitHeading *heading =
          column->choice != NULL
              ? fit_block_add_field (self->block, self->importer->field_names, column->first, title,
                                     column->choice->name, column->unit)
              : NULL;

      if (heading != NULL)
        heading->last_column = column->last;
      else if (column != mapping->key_column && column->has_cells)
        log_at (self, FIT_IMPORT_NOTE,
                (FitImportPlace){ NULL, row_number, column->first, .label = title },
                _ ("The column goes to no field, so it is left out."));
    }
  if (mapping->has_more_columns)
    log_at (self, FIT_IMPORT_NOTE, (FitImportPlace){ NULL, row_number, FIT_MAX_MAPPED_COLUMNS },
            _ ("The columns from here on are past the limit, so they are left out."));
}

/* 250 and 250.0 do. */
static gboolean
agree (const FitSheet *sheet, const FitHeading *heading, const FitSheetRow *one,
       const FitSheetRow *other)
{
  const FitCell *cells[] = { fit_heading_find_cell (heading, one),
                             fit_heading_find_cell (heading, other) };
  const FitValueSpec *spec = heading->field != NULL ? &heading->field->spec : NULL;
  g_autoptr (FitValue) first = fit_cell_refs_read_links (sheet, cells[0], heading->field);
  g_autoptr (FitValue) second = fit_cell_refs_read_links (sheet, cells[1], heading->field);

  if (first != NULL || second != NULL)
    return fit_value_equal (first, second);
  if (cells[0]->text == cells[1]->text && cells[0]->shown == cells[1]->shown)
    return TRUE;
  return spec != NULL &&
         fit_cell_read (heading, cells[0], fit_cell_get_text (cells[0], spec), spec, &first,
                        NULL) &&
         fit_cell_read (heading, cells[1], fit_cell_get_text (cells[1], spec), spec, &second,
                        NULL) &&
         fit_value_equal (first, second);
}

static Record *
get_record (Collection *self, FitTerminal *terminal)
{
  Record *record = g_hash_table_lookup (self->by_terminal, terminal);
  guint n_headings = self->block->headings->len;

  if (record != NULL)
    return record;
  record = g_new (Record, 1);
  *record =
      (Record){ terminal, g_new0 (const FitSheetRow *, n_headings), g_new0 (gboolean, n_headings) };
  g_ptr_array_add (self->records, record);
  g_hash_table_insert (self->by_terminal, terminal, record);
  return record;
}

/* Neither value is taken, as nothing tells which is right. */
static void
reject_second_value (Collection *self, Record *record, guint index, const FitSheetRow *row)
{
  const FitHeading *heading = self->block->headings->pdata[index];
  g_autofree char *address = fit_sheet_format_address (
      self->block->sheet, record->sources[index]->number, heading->column);
  g_autofree char *message = g_strdup_printf (_ ("The cell %s gives this another value."), address);

  record->disagree[index] = TRUE;
  log_at (self, FIT_IMPORT_REJECTED,
          (FitImportPlace){ NULL, row->number, heading->column,
                            fit_terminal_get_title (record->terminal), heading->label, "another" },
          message);
}

static void
collect_row (Collection *self, const FitRowMatch *match)
{
  Record *record =
      get_record (self, fit_document_lookup (self->importer->document, match->match.terminal));

  for (guint i = 0; i < self->block->headings->len; i++)
    {
      const FitHeading *heading = self->block->headings->pdata[i];
      const FitCell *cell = fit_block_find_value (self->block, match->row, heading);

      if (cell == NULL || (cell != match->key && fit_cells_are_merged (cell, match->key)))
        continue;
      if (record->sources[i] == NULL)
        record->sources[i] = match->row;
      else if (!agree (self->block->sheet, heading, record->sources[i], match->row))
        reject_second_value (self, record, i, match->row);
    }
}

static const FitSheetRow *
get_source (const Record *record, guint index)
{
  return record != NULL && !record->disagree[index] ? record->sources[index] : NULL;
}

/* One import row for each different one of @sources, which has a row or NULL for each heading. */
static void
add_sources (Collection *self, FitTerminal *terminal, const FitSheetRow **sources,
             gboolean is_repeated)
{
  const GPtrArray *all = self->block->headings;

  for (guint first = 0; first < all->len; first++)
    {
      const FitSheetRow *row = sources[first];
      g_autoptr (GPtrArray) headings = row != NULL ? g_ptr_array_new () : NULL;

      if (row == NULL)
        continue;
      for (guint i = first; i < all->len; i++)
        if (sources[i] == row)
          {
            g_ptr_array_add (headings, all->pdata[i]);
            sources[i] = NULL;
          }
      fit_importer_add_row (self->importer,
                            &(FitImportRow){ self->block, row, terminal, headings, is_repeated });
    }
}

static gboolean
is_about_product (const FitHeading *heading)
{
  const FitField *field = heading->field;
  g_autofree char *name = field != NULL ? fit_field_get_lookup_name (field) : NULL;
  FitAbout about = fit_heading_words_get_about (name);

  if (about == FIT_ABOUT_UNKNOWN && field != NULL)
    about = fit_heading_words_get_about (field->spec.concept_name);
  if (about != FIT_ABOUT_UNKNOWN || field == NULL)
    return about == FIT_ABOUT_PRODUCT;
  return fit_field_is_built_in (field) && strstr (field->set_name, "Type") != NULL;
}

typedef enum
{
  AGREEMENT_SILENT,
  AGREEMENT_WHOLE,
  AGREEMENT_PARTIAL,
  AGREEMENT_NONE,
  N_AGREEMENTS,
} Agreement;

/* Among those that are installed as @type. @source gets the first row with a value. */
static Agreement
find_agreement (const Collection *self, const FitTerminal *type, guint index,
                const FitSheetRow **source)
{
  guint n_sources = 0;

  *source = NULL;
  for (guint i = 0; i < type->occurrences->len; i++)
    {
      const FitSheetRow *row =
          get_source (g_hash_table_lookup (self->by_terminal, type->occurrences->pdata[i]), index);

      if (row == NULL)
        continue;
      if (n_sources++ == 0)
        *source = row;
      else if (!agree (self->block->sheet, self->block->headings->pdata[index], *source, row))
        return AGREEMENT_NONE;
    }
  if (n_sources == 0)
    return AGREEMENT_SILENT;
  return n_sources == type->occurrences->len ? AGREEMENT_WHOLE : AGREEMENT_PARTIAL;
}

static void
note_own_values (const Collection *self, const FitTerminal *type, Agreement agreement,
                 const FitSheetRow *row, const GString *labels)
{
  log_at (
      self, FIT_IMPORT_NOTE,
      (FitImportPlace){ NULL, row->number, self->mapping->key_column->first,
                        fit_terminal_get_title (type), labels->str },
      agreement == AGREEMENT_NONE
          ? _ ("The rows of this type differ, so each installed terminal gets a value of its own.")
          : _ ("Only some of this type’s installed terminals have a value here, so each of "
               "those gets it as its own."));
}

/* A terminal that the table does not name must not change, so all of the type's have to agree. */
static void
add_product (Collection *self, FitTerminal *type)
{
  const GPtrArray *headings = self->block->headings;
  const Record *own = g_hash_table_lookup (self->by_terminal, type);
  g_autofree const FitSheetRow **sources = g_new0 (const FitSheetRow *, headings->len);
  const FitSheetRow *examples[N_AGREEMENTS] = { NULL };
  g_autoptr (GString) partial = g_string_new (NULL);
  g_autoptr (GString) differing = g_string_new (NULL);

  for (guint i = 0; i < headings->len; i++)
    {
      const FitHeading *heading = headings->pdata[i];
      const FitSheetRow *source = NULL;
      Agreement agreement = is_about_product (heading) && (own == NULL || own->sources[i] == NULL)
                                ? find_agreement (self, type, i, &source)
                                : AGREEMENT_SILENT;

      examples[agreement] = source;
      if (agreement == AGREEMENT_WHOLE)
        sources[i] = source;
      else if (agreement != AGREEMENT_SILENT)
        fit_facts_append (agreement == AGREEMENT_NONE ? differing : partial, heading->label);
    }
  if (examples[AGREEMENT_PARTIAL] != NULL)
    note_own_values (self, type, AGREEMENT_PARTIAL, examples[AGREEMENT_PARTIAL], partial);
  if (examples[AGREEMENT_NONE] != NULL)
    note_own_values (self, type, AGREEMENT_NONE, examples[AGREEMENT_NONE], differing);
  add_sources (self, type, sources, TRUE);
}

static void
add_records (Collection *self)
{
  g_autoptr (GHashTable) types = g_hash_table_new (NULL, NULL);

  for (guint r = 0; r < self->records->len; r++)
    {
      FitTerminal *type = ((Record *) self->records->pdata[r])->terminal->type;

      if (type != NULL && g_hash_table_add (types, type))
        add_product (self, type);
    }
  for (guint r = 0; r < self->records->len; r++)
    {
      Record *record = self->records->pdata[r];

      for (guint i = 0; i < self->block->headings->len; i++)
        record->sources[i] = get_source (record, i);
      add_sources (self, record->terminal, record->sources, FALSE);
    }
}

/* A supplier lists other equipment too, so a row that matches nothing is only noted. */
static void
log_unmatched (const Collection *self, const FitRowMatch *match)
{
  g_autofree char *message = fit_row_match_describe (match);
  gboolean is_note = match->fit == FIT_MATCH_NONE || match->fit == FIT_MATCH_REMARK;

  log_at (self, is_note ? FIT_IMPORT_NOTE : FIT_IMPORT_REJECTED,
          (FitImportPlace){ NULL, match->row->number, self->mapping->key_column->first }, message);
}

static gboolean
check_width (const Collection *self, const FitSheetRow *row)
{
  g_autoptr (GError) error = NULL;

  if (fit_block_check_width (self->block, row, NULL, &error))
    return TRUE;
  log_at (self, FIT_IMPORT_REJECTED,
          (FitImportPlace){ NULL, row->number, self->mapping->key_column->first }, error->message);
  return FALSE;
}

/* Its values would be lost. */
static void
reject_row_of_values (const Collection *self, const FitKeyIndex *index)
{
  const FitSheetRow *row = fit_mapping_get_heading_row (self->mapping);
  const FitCell *key = fit_mapped_column_find_cell (self->mapping->key_column, row);

  if (key != NULL && fit_key_index_find (index, key).count > 0 &&
      fit_heading_words_find (key->text) == NULL)
    log_at (self, FIT_IMPORT_REJECTED, (FitImportPlace){ NULL, row->number, key->column },
            _ ("This row is taken for the headings, but names a terminal. Add a row of headings "
               "above it."));
}

static gboolean
fail_unmatched (const FitMapping *mapping, GError **error)
{
  g_autofree char *title = fit_mapped_column_dup_title (mapping->key_column);
  g_autofree char *key = fit_text_excerpt (fit_key_index_get_label (mapping->key));

  return fit_fail (error, FIT_ERROR_NOT_FOUND,
                   /* Translators: the second %s is what terminals are known by, such as Tag. */
                   _ ("No cell of the column “%s” matches a terminal by “%s”."), title, key);
}

gboolean
fit_mapped_rows_add (FitImporter *importer, const FitMapping *mapping, GCancellable *cancellable,
                     GError **error)
{
  const FitSheetRow *headings = fit_mapping_get_heading_row (mapping);
  g_autoptr (FitKeyIndex) index =
      fit_key_index_new (importer->document, mapping->key, cancellable, error);
  g_autoptr (GArray) matches = index != NULL ? fit_row_match_list (mapping, index) : NULL;
  g_autoptr (GPtrArray) records = g_ptr_array_new_with_free_func (record_free);
  g_autoptr (GHashTable) by_terminal = g_hash_table_new (NULL, NULL);
  FitBlock *block = fit_importer_add_foreign_block (importer, mapping->sheet, headings->number);
  Collection self = { importer, mapping, block, records, by_terminal };

  if (matches == NULL)
    return FALSE;
  if (fit_row_match_count (matches, FIT_MATCH_ONE) == 0 &&
      fit_row_match_count (matches, FIT_MATCH_SEVERAL) == 0)
    return fail_unmatched (mapping, error);
  block->width = headings->width;
  block->decimal_separator = mapping->decimal_separator;
  block->date_order = mapping->date_order;
  add_headings (&self);
  reject_row_of_values (&self, index);
  /* Rows about other equipment show the notation too. */
  for (guint i = 0; i < matches->len; i++)
    if (g_array_index (matches, FitRowMatch, i).fit <= FIT_MATCH_SEVERAL)
      g_array_append_val (block->rows, *g_array_index (matches, FitRowMatch, i).row);
  fit_cell_reader_settle_notations (block);

  for (guint i = 0; i < matches->len; i++)
    {
      const FitRowMatch *match = &g_array_index (matches, FitRowMatch, i);

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (match->fit != FIT_MATCH_ONE)
        log_unmatched (&self, match);
      else if (check_width (&self, match->row))
        collect_row (&self, match);
    }
  add_records (&self);
  return TRUE;
}
