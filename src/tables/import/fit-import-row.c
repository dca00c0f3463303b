#include "tables/import/fit-import-row.h"

#include <string.h>

#include "base/fit-cell-guard.h"
#include "base/fit-error.h"
#include "base/fit-text.h"
#include "model/document/fit-kind.h"
#include "model/edit/fit-edit.h"
#include "model/edit/fit-turn.h"
#include "model/form/fit-fact.h"
#include "model/form/fit-lookup.h"
#include "model/form/fit-ref-fields.h"
#include "tables/export/fit-export-sheet.h"
#include "tables/import/fit-cell-reader.h"
#include "tables/import/fit-cell-refs.h"

/* Most rows are as exported, so their forms are made only when they are needed. */
typedef struct
{
  FitImporter *importer;
  const FitImportRow *row;
  FitForm *original;
  FitForm *current;
} Context;

typedef struct
{
  const FitHeading *heading;
  FitField *field;
  FitValue *value;
  FitValue *old_value;
  gboolean is_conflict;
} Edit;

static void
edit_free (gpointer data)
{
  Edit *edit = data;

  fit_value_free (edit->old_value);
  fit_value_free (edit->value);
  fit_field_free (edit->field);
  g_free (edit);
}

static const FitForm *
get_form (Context *context)
{
  if (context->current == NULL)
    context->current =
        fit_form_new_with_all_sets (context->importer->document, context->row->terminal);
  return context->current;
}

static const FitField *
find_original (Context *context, const FitField *field)
{
  FitDocument *original = context->importer->original;

  if (context->original == NULL)
    context->original =
        fit_form_new (original, fit_document_lookup (original, context->row->terminal->key));
  return fit_form_find_like (context->original, field);
}

static FitImportEntry *
add_entry (Context *context, FitImportKind kind, const FitHeading *heading, const char *message)
{
  const FitImportRow *row = context->row;
  const char *label = heading->kind == FIT_HEADING_KEY && heading->field != NULL
                          ? fit_field_get_label (heading->field, NULL)
                          : heading->label;

  if (row->is_repeated && kind != FIT_IMPORT_CHANGE)
    return NULL;
  return fit_import_log_add (context->importer->log, kind,
                             &(FitImportPlace){ row->block->sheet, row->cells->number,
                                                heading->column,
                                                fit_terminal_get_title (row->terminal), label },
                             message);
}

/* @field may be NULL. */
static const char *
get_text (const FitImportRow *row, const FitHeading *heading, const FitField *field)
{
  const FitCell *cell = fit_heading_find_cell (heading, row->cells);
  const char *text = fit_cell_get_text (cell, field != NULL ? &field->spec : NULL);

  return row->fingerprint.is_guarded ? fit_cell_guard_remove (text, FIT_GUARD_CONVERSIONS) : text;
}

static gboolean
is_as_exported (const FitImportRow *row, const FitHeading *heading)
{
  const FitCell *cell = fit_heading_find_cell (heading, row->cells);
  const FitCellFingerprint *print;

  if (!row->has_fingerprint || heading->key == NULL)
    return FALSE;
  print = fit_row_fingerprint_find (&row->fingerprint, heading->key);
  /* Some spreadsheets take the apostrophe off. */
  return fit_cell_fingerprint_has_text (print, get_text (row, heading, heading->field)) ||
         (cell != NULL && fit_cell_fingerprint_has_text (print, cell->shown));
}

/* An empty cell clears a value. But a line that ends early lacks the column, a GlobalId that is
 * merged across covers it, and the rows of one that is merged down are like one row. */
static gboolean
says_nothing (const FitImportRow *row, const FitHeading *heading)
{
  const FitSheetRow *first = (const FitSheetRow *) row->block->rows->data;
  const FitSheetRow *end = first + row->block->rows->len;
  const FitCell *id = fit_heading_find_cell (row->block->id, row->cells);
  const FitCell *cell = fit_heading_find_cell (heading, row->cells);

  if (cell != NULL)
    return fit_cells_are_merged (cell, id);
  if (row->cells->width > 0 || id->merge == 0)
    return row->cells->width > 0 && heading->column >= row->cells->width;
  if (row->cells > first &&
      fit_cells_are_merged (fit_heading_find_cell (row->block->id, row->cells - 1), id))
    return TRUE;
  for (const FitSheetRow *next = row->cells + 1;
       next < end && fit_cells_are_merged (fit_heading_find_cell (row->block->id, next), id);
       next++)
    if (fit_heading_find_cell (heading, next) != NULL)
      return TRUE;
  return FALSE;
}

static gboolean
has_several_values (const FitImportRow *row, const FitHeading *heading)
{
  FitSheetRow below = fit_sheet_row_slice (row->cells, heading->column, heading->last_column);

  for (guint i = 1; i < below.n_cells; i++)
    if (below.cells[i].shown != below.cells->shown)
      return TRUE;
  return FALSE;
}

/* As a heading can spell it, and so that it is not taken for @other's. */
static char *
name_apart (const FitField *field, const FitField *other)
{
  g_autofree char *name = fit_field_get_full_name (field);
  g_autofree char *other_name = fit_field_get_full_name (other);
  g_autofree char *trimmed = fit_text_trim (name);

  if (g_str_equal (name, other_name) || !g_str_equal (name, trimmed))
    return fit_field_get_exact_name (field);
  return g_steal_pointer (&name);
}

static void
fail_ambiguous (const FitField *one, const FitField *other, GError **error)
{
  g_autofree char *first = name_apart (one, other);
  g_autofree char *second = name_apart (other, one);

  fit_fail (error, FIT_ERROR_NOT_FOUND,
            /* Translators: each %s is a name of the form Set.Property. */
            _ ("The heading could mean %s or %s. Use one of these as the heading."), first, second);
}

/* A label means the standard's field before an exporter's, and one that applies before the rest. */
static int
rank (const FitForm *form, const FitSection *section, const FitField *field)
{
  if (field->spec.kind == FIT_VALUE_COMPLEX || !fit_lookup_may_have (form, field))
    return 0;
  if (!section->applies)
    return 1;
  return section->definition != NULL ? 3 : 2;
}

static const FitField *
find_by_label (const FitForm *form, const FitHeading *heading, GError **error)
{
  const FitField *best = NULL;
  const FitField *rival = NULL;
  int best_rank = 0;

  for (guint i = 0; i < form->attributes->len; i++)
    if (g_hash_table_contains (heading->field_keys, ((FitField *) form->attributes->pdata[i])->key))
      return form->attributes->pdata[i];
  for (guint s = 0; s < form->sections->len; s++)
    {
      const FitSection *section = form->sections->pdata[s];

      for (guint i = 0; i < section->fields->len; i++)
        {
          const FitField *field = section->fields->pdata[i];
          int own_rank = g_hash_table_contains (heading->field_keys, field->key)
                             ? rank (form, section, field)
                             : 0;

          if (own_rank == 0 || own_rank < best_rank)
            continue;
          rival = own_rank == best_rank ? best : NULL;
          best = field;
          best_rank = own_rank;
        }
    }
  /* The name of one of a fact's places means that one. */
  if (best == NULL && form->stored != form)
    return find_by_label (form->stored, heading, error);
  if (rival == NULL)
    return best;
  fail_ambiguous (rival, best, error);
  return NULL;
}

static const FitField *
find_field (Context *context, const FitHeading *heading, GError **error)
{
  const FitForm *form = get_form (context);
  const FitField *other = heading->field;
  g_autoptr (GError) ambiguity = NULL;
  const FitField *field = heading->kind == FIT_HEADING_KEY
                              ? fit_lookup_field (form, heading->key)
                              : find_by_label (form, heading, &ambiguity);

  if (field != NULL && fit_lookup_may_have (form, field))
    return field;
  /* An exporter's property can be given to a terminal that lacks it. */
  if (field == NULL && other != NULL && fit_field_is_exporters (other) && other->path[1] == NULL &&
      g_hash_table_size (heading->field_keys) == 1)
    return other;
  if (field == NULL && heading->kind == FIT_HEADING_KEY && other != NULL &&
      g_hash_table_size (heading->field_keys) > 1)
    {
      g_autoptr (GList) fields = g_hash_table_get_values (heading->field_keys);

      fail_ambiguous (fields->data, fields->next->data, &ambiguity);
    }

  if (ambiguity != NULL)
    g_propagate_error (error, g_steal_pointer (&ambiguity));
  else if (other != NULL && fit_kind_has_key (other->key))
    fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("Give this element a type first."));
  else if (other != NULL)
    fit_fail (error, FIT_ERROR_NOT_FOUND, "%s",
              _ ("This field is for another kind of terminal, or only for installed ones."));
  else
    fit_lookup_fail_field (context->importer->document, form, heading->key, error);
  return NULL;
}

/* Whether @text is @full as an encoding saves it that lacks some of its characters. */
static gboolean
is_degraded (const char *text, const char *full)
{
  for (; *text != '\0' && *full != '\0'; full = g_utf8_next_char (full))
    {
      gunichar c = g_utf8_get_char (full);

      if (g_utf8_get_char (text) != c && (*text != '?' || c < 0x80))
        return FALSE;
      text = g_utf8_next_char (text);
    }
  return *text == *full;
}

/* Whether the cell says what an export of @field, in the unit of its column, would say now. */
static gboolean
shows_value (const FitField *field, const FitHeading *heading, const char *text)
{
  const FitQuantity *quantity = field->spec.type->quantity;
  const FitUnit *unit = quantity != NULL && heading->unit != NULL
                            ? fit_quantity_find_unit (quantity, heading->unit)
                            : NULL;

  for (int units = 0; units < FIT_N_UNIT_SYSTEMS; units++)
    {
      FitCellKind kind;
      g_autofree char *shown = fit_export_sheet_format_cell (field, unit, units, &kind);
      FitCellFingerprint print =
          fit_cell_fingerprint_make (NULL, kind, shown != NULL ? shown : "", NULL);

      if (fit_cell_fingerprint_has_text (&print, text) ||
          (shown != NULL && is_degraded (text, shown)))
        return TRUE;
      if (quantity == NULL)
        break;
    }
  return FALSE;
}

/* Whether @value is @exact but for the digits that an export leaves out. */
static gboolean
is_rounded_from (const FitValue *value, const FitValue *exact, const FitValueSpec *spec)
{
  for (int units = 0; units < FIT_N_UNIT_SYSTEMS; units++)
    {
      g_autoptr (FitValue) rounded = fit_export_sheet_round (spec, exact, units);

      if (fit_value_equal (rounded, value))
        return TRUE;
    }
  return FALSE;
}

static const FitCellFingerprint *
find_print (const FitImportRow *row, const FitHeading *heading, const FitField *field)
{
  g_autofree char *name = fit_field_get_full_name (field);
  const FitCellFingerprint *print =
      heading->key != NULL ? fit_row_fingerprint_find (&row->fingerprint, heading->key) : NULL;

  return print != NULL ? print : fit_row_fingerprint_find (&row->fingerprint, name);
}

/* Takes a range without a set point, for a field that has one. If the exported cell showed that, it
 * was taken out on purpose. Otherwise it stays, and only the limits can be in conflict. */
static void
settle_set_point (Edit *edit, const FitCellFingerprint *print)
{
  g_autoptr (FitValue) limits = edit->value;
  const FitValue old_limits = { FIT_VALUE_BOUNDED, FIT_SET_POINT_INDEX, edit->old_value->items };
  gboolean was_shown = fit_cell_fingerprint_has_value (print, edit->old_value);

  edit->value = fit_value_copy_with_set_point (
      limits, was_shown ? NULL : fit_value_get_set_point (edit->old_value));
  edit->is_conflict &= !fit_cell_fingerprint_has_value (print, &old_limits);
}

/* Gives NULL, without an error, for a cell that asks for nothing new. */
static Edit *
read_edit (Context *context, const FitHeading *heading, const FitField *field, GError **error)
{
  const FitImportRow *row = context->row;
  const FitCell *cell = fit_heading_find_cell (heading, row->cells);
  const char *text = get_text (row, heading, field);
  const FitField *original = find_original (context, field);
  const FitValue *old_value = original != NULL ? original->value : NULL;
  const FitCellFingerprint *print = find_print (row, heading, field);
  FitCellFingerprint present = fit_cell_fingerprint_make (NULL, FIT_CELL_TEXT, "", old_value);
  g_autoptr (FitValue) value = NULL;
  g_autoptr (GError) cause = NULL;
  Edit *edit;

  if ((row->has_fingerprint && fit_cell_fingerprint_has_text (print, text)) ||
      (original != NULL && shows_value (original, heading, text)))
    return NULL;
  value = fit_cell_refs_read_links (row->block->sheet, cell, field);
  if (value == NULL && row->block->is_foreign && fit_cell_refs_is_remark (field, text))
    {
      add_entry (context, FIT_IMPORT_NOTE, heading,
                 _ ("This is no file name or web address, so no document is attached."));
      return NULL;
    }
  if (value == NULL &&
      !(g_str_equal (field->key, FIT_ATTRIBUTE_KIND) &&
        g_ascii_strcasecmp (text, FIT_KIND_NOT_DEFINED) == 0) &&
      !fit_cell_read (heading, cell, text, &field->spec, &value, &cause))
    {
      if (!fit_cell_may_be_as_exported (heading, text, &field->spec, print))
        g_propagate_error (error, g_steal_pointer (&cause));
      return NULL;
    }
  if (row->block->is_foreign && fit_ref_fields_have_sort (field->sort))
    fit_cell_refs_keep_others (context->importer->document, row->terminal, field, &value);
  if (fit_cell_fingerprint_has_value (&present, value) ||
      is_rounded_from (value, old_value, &field->spec) ||
      (row->has_fingerprint && fit_cell_fingerprint_has_value (print, value)))
    return NULL;

  edit = g_new (Edit, 1);
  *edit =
      (Edit){ heading, fit_field_copy (field), g_steal_pointer (&value), fit_value_copy (old_value),
              row->has_fingerprint && !fit_cell_fingerprint_has_value (print, old_value) };
  if (fit_value_leaves_out_set_point (edit->value, old_value))
    settle_set_point (edit, print);
  return edit;
}

static char *
format_value (const Context *context, const FitField *field, const FitValue *value)
{
  g_autoptr (FitValue) rounded =
      fit_export_sheet_round (&field->spec, value, context->importer->units);

  return fit_value_format (&field->spec, rounded,
                           &(FitNotation){ .units = context->importer->units });
}

static char *
make_edit_key (const Context *context, const Edit *edit)
{
  return g_strjoin ("\n", context->row->terminal->key, edit->field->key, NULL);
}

/* FALSE if there is nothing to do, or it is rejected. */
static gboolean
is_needed (Context *context, const Edit *edit)
{
  g_autofree char *key = make_edit_key (context, edit);
  const FitImportEntry *earlier = g_hash_table_lookup (context->importer->edited, key);
  const FitField *field = fit_form_find_like (get_form (context), edit->field);
  g_autofree char *message = NULL;

  /* Filling a column down gives an occurrence what it now inherits anyway. */
  if (fit_value_equal (field != NULL ? field->value : NULL, edit->value))
    return FALSE;
  if (earlier != NULL)
    {
      /* Translators: %s is the address of a cell, such as C12. */
      message = g_strdup_printf (_ ("The cell %s gives this another value."), earlier->address);
      add_entry (context, FIT_IMPORT_REJECTED, edit->heading, message);
      return FALSE;
    }
  if (edit->value != NULL || field == NULL || field->origin != FIT_ORIGIN_TYPE)
    return TRUE;
  if (context->row->has_fingerprint)
    add_entry (context, FIT_IMPORT_NOTE, edit->heading,
               _ ("This value comes from the type, and stays. Empty it in the type’s row."));
  return FALSE;
}

/* What the field shows after the edit. An occurrence still has what it inherits. */
static FitValue *
dup_outcome (const Context *context, const Edit *edit)
{
  if (fit_ref_fields_have_sort (edit->field->sort))
    return fit_cell_refs_dup_all (context->importer->document, context->row->terminal, edit->field);
  return fit_value_copy (edit->value != NULL || edit->is_conflict ? edit->value
                                                                  : edit->field->type_value);
}

static void
record (Context *context, const Edit *edit)
{
  g_autoptr (GPtrArray) changes =
      fit_fact_dup_changes (edit->field, context->row->terminal,
                            fit_document_get_unsaved_changes (context->importer->document));
  g_autoptr (FitValue) outcome = NULL;
  FitImportEntry *entry;

  if (changes->len == 0)
    return;
  entry = add_entry (context, edit->is_conflict ? FIT_IMPORT_CONFLICT : FIT_IMPORT_CHANGE,
                     edit->heading, NULL);
  entry->old_text = format_value (context, edit->field, edit->old_value);
  outcome = dup_outcome (context, edit);
  entry->new_text = format_value (context, edit->field, outcome);
  entry->changes = g_steal_pointer (&changes);
  entry->is_taken = !edit->is_conflict;
  g_hash_table_insert (context->importer->edited, make_edit_key (context, edit), entry);
}

/* An edit's message starts with the field's label, which an entry has already. */
static void
reject_edit (Context *context, const Edit *edit, const GError *error)
{
  g_autoptr (GError) prefix = g_error_new_literal (FIT_ERROR, FIT_ERROR_INVALID, "");

  fit_edit_name_field (edit->field, &prefix);
  add_entry (context, FIT_IMPORT_REJECTED, edit->heading,
             error->message + (g_str_has_prefix (error->message, prefix->message)
                                   ? strlen (prefix->message)
                                   : 0));
}

/* All or none. */
static void
make_edits (Context *context, Edit **edits, guint n_edits)
{
  FitDocument *document = context->importer->document;
  g_autoptr (GError) error = NULL;
  gboolean is_made = TRUE;

  fit_document_begin (document);
  for (guint i = 0; is_made && i < n_edits; i++)
    is_made =
        fit_edit_set (document, context->row->terminal, edits[i]->field, edits[i]->value, &error);
  is_made = fit_document_end (document, is_made, &error);
  for (guint i = 0; i < n_edits; i++)
    if (is_made)
      record (context, edits[i]);
    else
      reject_edit (context, edits[i], error);
}

void
fit_import_row_set (FitImporter *importer, const FitImportRow *row, const FitHeading *heading,
                    const FitValue *value)
{
  g_autoptr (FitForm) form =
      fit_form_new_for_key_in_all_sets (importer->document, row->terminal, heading->field->key);
  FitField *field = fit_form_find_like (form, heading->field);
  Context context = { importer, row, .current = form };
  Edit edit = { heading, field != NULL ? field : (FitField *) heading->field, (FitValue *) value,
                heading->field->value };

  if (is_needed (&context, &edit))
    make_edits (&context, (Edit *[]){ &edit }, 1);
}

static FitTurn
get_turn (const Context *context, const FitHeading *heading)
{
  FitVersion version = fit_document_get_version (context->importer->document);
  const FitField *field = heading->field;

  return field != NULL ? fit_turn_of_field (version, field->sort, field->key) : FIT_TURN_PROPERTIES;
}

static Edit *
read_heading_cell (Context *context, const FitHeading *heading)
{
  g_autoptr (GError) error = NULL;
  gboolean is_empty = fit_heading_find_cell (heading, context->row->cells) == NULL;
  const FitField *field = find_field (context, heading, is_empty ? NULL : &error);
  Edit *edit = field != NULL ? read_edit (context, heading, field, &error) : NULL;

  if (error != NULL)
    add_entry (context, FIT_IMPORT_REJECTED, heading, error->message);
  return edit;
}

static void
take_turn (Context *context, const GPtrArray *headings, FitTurn turn)
{
  g_autoptr (GPtrArray) together = g_ptr_array_new_with_free_func (edit_free);
  gboolean has_edited = FALSE;

  for (guint i = 0; i < headings->len; i++)
    {
      Edit *edit = get_turn (context, headings->pdata[i]) == turn
                       ? read_heading_cell (context, headings->pdata[i])
                       : NULL;

      if (edit == NULL)
        continue;
      g_ptr_array_add (together, edit);
      if (!is_needed (context, edit))
        g_ptr_array_remove_index (together, together->len - 1);
      /* The kind “Other” and its name are valid only together. */
      else if (turn != FIT_TURN_KIND)
        {
          make_edits (context, &edit, 1);
          g_ptr_array_set_size (together, 0);
          has_edited = TRUE;
        }
    }
  if (together->len > 0)
    make_edits (context, (Edit **) together->pdata, together->len);
  if (has_edited || together->len > 0)
    g_clear_pointer (&context->current, fit_form_free);
}

gboolean
fit_import_row_asks_for (const FitImportRow *row, const FitHeading *heading)
{
  if (row->block->is_foreign)
    return fit_block_find_value (row->block, row->cells, heading) != NULL;
  return !is_as_exported (row, heading) && !says_nothing (row, heading);
}

void
fit_import_row (FitImporter *importer, const FitImportRow *row)
{
  g_autoptr (GPtrArray) touched = g_ptr_array_new ();
  const GPtrArray *headings = row->headings != NULL ? row->headings : row->block->headings;
  Context context = { importer, row };

  for (guint i = 0; i < headings->len; i++)
    {
      FitHeading *heading = headings->pdata[i];

      if (heading->kind == FIT_HEADING_FACT && row->has_fingerprint &&
          fit_import_row_asks_for (row, heading))
        add_entry (&context, FIT_IMPORT_NOTE, heading,
                   _ ("This column is only there to be read, so the edit is left out."));
      if (!fit_heading_is_field (heading))
        continue;
      if (has_several_values (row, heading))
        add_entry (&context, FIT_IMPORT_REJECTED, heading,
                   _ ("The heading is merged across cells with different values. Give each column "
                      "a heading of its own."));
      else if (fit_import_row_asks_for (row, heading))
        g_ptr_array_add (touched, heading);
    }

  for (FitTurn turn = 0; touched->len > 0 && turn < FIT_N_TURNS; turn++)
    take_turn (&context, touched, turn);
  g_clear_pointer (&context.current, fit_form_free);
  g_clear_pointer (&context.original, fit_form_free);
}
