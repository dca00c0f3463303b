#include "model/form/fit-ref-fields.h"

#include <stdlib.h>
#include <string.h>

#include "base/fit-error.h"
#include "base/fit-limits.h"
#include "base/fit-text.h"
#include "ifc/fit-ref-targets.h"
#include "ifc/fit-ref-writer.h"
#include "model/form/fit-field-sort.h"

static const struct
{
  FitFieldSort field_sort;
  const char *key;
  const char *label;
  const char *help;
} rows[] = {
  [FIT_REF_CLASSIFICATION] = { FIT_FIELD_CLASSIFICATION, FIT_KEY_CLASSIFICATION,
                               N_ ("Classification"),
                               N_ ("Its codes in systems such as Uniclass, OmniClass or DIN "
                                   "276.") },
  [FIT_REF_DOCUMENT] = { FIT_FIELD_DOCUMENTS, FIT_KEY_DOCUMENTS, N_ ("Documents"),
                         N_ ("Data sheets, manuals and certificates, as files or web addresses.") },
};

FitRefSort
fit_ref_fields_get_sort (const FitField *field)
{
  return field->sort == FIT_FIELD_DOCUMENTS ? FIT_REF_DOCUMENT : FIT_REF_CLASSIFICATION;
}

static const char *
get_label (const FitField *field, const FitLanguage *language)
{
  return fit_language_translate (language, NULL, rows[fit_ref_fields_get_sort (field)].label);
}

static const char *
get_help (const FitField *field, const FitLanguage *language)
{
  return fit_language_translate (language, NULL, rows[fit_ref_fields_get_sort (field)].help);
}

const char *
fit_ref_fields_get_key (FitRefSort sort)
{
  return rows[sort].key;
}

gboolean
fit_ref_fields_have_sort (FitFieldSort sort)
{
  return sort == FIT_FIELD_CLASSIFICATION || sort == FIT_FIELD_DOCUMENTS;
}

/* Every form has one, and copying it costs less than looking its names up. */
static const FitField *
get_blank_field (FitRefSort sort)
{
  static FitField *blanks[FIT_N_REF_SORTS];

  if (g_once_init_enter (&blanks[sort]))
    {
      const FitValueSpec spec = { FIT_VALUE_LIST, fit_data_type_find ("IfcText") };

      g_once_init_leave (&blanks[sort],
                         fit_field_new (rows[sort].field_sort, NULL,
                                        (const char *[]){ rows[sort].key, NULL }, &spec));
    }
  return blanks[sort];
}

FitField *
fit_ref_fields_new_field (FitRefSort sort)
{
  return fit_field_copy (get_blank_field (sort));
}

static int
compare_items (const void *a, const void *b)
{
  return strcmp (((const FitScalar *) a)->text, ((const FitScalar *) b)->text);
}

/* Sorted, as a file has them in no order that means anything. */
FitValue *
fit_ref_fields_make_value (const GPtrArray *refs)
{
  FitValue *value;

  if (refs->len == 0)
    return NULL;
  value = fit_value_new (FIT_VALUE_LIST);
  for (guint i = 0; i < refs->len; i++)
    {
      const FitExternalRef *ref = refs->pdata[i];

      fit_value_append_text (value, get_blank_field (ref->sort)->spec.type, ref->text);
    }
  qsort (value->items, value->n_items, sizeof *value->items, compare_items);
  return value;
}

static void
append_description (GString *line, const FitExternalRef *ref, gboolean is_brief)
{
  /* A document without a name is titled by the end of its location. */
  g_autofree char *title = !is_brief && ref->name == NULL && ref->location != NULL
                               ? g_strdup (ref->location)
                               : fit_external_ref_dup_title (ref);
  const char *source = ref->sort == FIT_REF_CLASSIFICATION ? ref->system
                       : is_brief                          ? NULL
                                                           : ref->location;

  if (ref->code != NULL && g_strcmp0 (ref->code, title) != 0)
    g_string_append_printf (line, "%s ", ref->code);
  g_string_append (line, title != NULL ? title : ref->text);
  if (source != NULL && g_strcmp0 (source, title) != 0)
    g_string_append_printf (line, " (%s)", source);
}

char *
fit_ref_fields_describe (FitFieldSort sort, const FitValue *value, gboolean is_brief)
{
  GString *line = g_string_new (NULL);

  for (guint i = 0; value != NULL && i < value->n_items; i++)
    {
      g_autoptr (FitExternalRef) ref = fit_external_ref_parse (
          sort == FIT_FIELD_DOCUMENTS ? FIT_REF_DOCUMENT : FIT_REF_CLASSIFICATION,
          value->items[i].text != NULL ? value->items[i].text : "");

      if (ref == NULL)
        continue;
      if (line->len > 0)
        g_string_append (line, "; ");
      append_description (line, ref, is_brief);
    }
  return g_string_free (line, FALSE);
}

static GPtrArray *
list_of_type (FitRecords *records, const FitTerminal *terminal, FitRefSort sort)
{
  const FitTerminal *type = fit_terminal_get_any_type (terminal);

  return type != NULL ? fit_ref_reader_list (records, sort, type->record) : g_ptr_array_new ();
}

static GPtrArray *
list_shown (GPtrArray *own, const GPtrArray *of_type)
{
  GPtrArray *shown = g_ptr_array_copy (own, NULL, NULL);

  for (guint i = 0; i < of_type->len; i++)
    if (!fit_external_ref_array_hides (own, of_type->pdata[i]))
      g_ptr_array_add (shown, of_type->pdata[i]);
  return shown;
}

GPtrArray *
fit_ref_fields_peek (FitDocument *document, const FitTerminal *terminal, FitRefSort sort,
                     guint *n_own)
{
  FitRecords *records = fit_document_get_records (document);
  g_autoptr (GPtrArray) own = fit_ref_reader_list (records, sort, terminal->record);
  g_autoptr (GPtrArray) of_type = list_of_type (records, terminal, sort);

  *n_own = own->len;
  return list_shown (own, of_type);
}

GPtrArray *
fit_ref_fields_list (FitDocument *document, const FitTerminal *terminal, FitRefSort sort)
{
  guint n_own;
  g_autoptr (GPtrArray) shown = fit_ref_fields_peek (document, terminal, sort, &n_own);
  GPtrArray *refs = fit_external_ref_array_new ();

  for (guint i = 0; i < shown->len; i++)
    {
      FitExternalRef *ref = fit_external_ref_copy (shown->pdata[i]);

      ref->is_inherited = i >= n_own;
      g_ptr_array_add (refs, ref);
    }
  return refs;
}

static FitField *
make_field (FitRecords *records, const FitTerminal *terminal, FitRefSort sort)
{
  g_autoptr (GPtrArray) own = fit_ref_reader_list (records, sort, terminal->record);
  g_autoptr (GPtrArray) of_type = list_of_type (records, terminal, sort);
  g_autoptr (GPtrArray) shown = NULL;
  FitField *field;

  if (own->len + of_type->len == 0)
    return fit_field_share (get_blank_field (sort));
  field = fit_ref_fields_new_field (sort);
  field->stored_value = fit_ref_fields_make_value (own);
  field->type_value = fit_ref_fields_make_value (of_type);
  field->is_stored = own->len > 0;
  if (own->len > 0 && of_type->len > 0)
    {
      shown = list_shown (own, of_type);
      field->value = fit_ref_fields_make_value (shown);
    }
  else
    field->value = fit_value_share (field->is_stored ? field->stored_value : field->type_value);
  field->origin = field->is_stored ? FIT_ORIGIN_OWN : FIT_ORIGIN_TYPE;
  return field;
}

static void
read_field (FitDocument *document, FitForm *form, const char *key, FitRefSort sort)
{
  if (key == NULL || g_str_equal (key, rows[sort].key))
    g_ptr_array_add (form->attributes,
                     make_field (fit_document_get_records (document), form->terminal, sort));
}

static void
read_classification (FitDocument *document, FitForm *form, const char *key, gboolean with_all_sets)
{
  read_field (document, form, key, FIT_REF_CLASSIFICATION);
}

static void
read_documents (FitDocument *document, FitForm *form, const char *key, gboolean with_all_sets)
{
  read_field (document, form, key, FIT_REF_DOCUMENT);
}

static gboolean
check_complete (const FitExternalRef *ref, GError **error)
{
  g_autofree char *title = fit_external_ref_dup_title (ref);
  g_autofree char *shown =
      fit_text_excerpt (ref->system != NULL || ref->location != NULL ? ref->text : title);

  if (strpbrk (ref->text, "\r\n") != NULL)
    return fit_fail (error, FIT_ERROR_INVALID,
                     _ ("“%s” has several lines. Put a semicolon between the items."), shown);
  if (ref->sort == FIT_REF_DOCUMENT)
    return ref->location != NULL ||
           fit_fail (error, FIT_ERROR_INVALID, _ ("“%s” needs a web address or a path."), shown);
  return (ref->system != NULL && ref->code != NULL) ||
         fit_fail (error, FIT_ERROR_INVALID,
                   _ ("“%s” needs a system and a code, as in Uniclass:Pr_40_20_93."), shown);
}

gboolean
fit_ref_fields_check_successor (const FitExternalRef *ref, const FitExternalRef *successor,
                                GError **error)
{
  return (g_strcmp0 (ref->system, successor->system) == 0 &&
          g_strcmp0 (ref->code, successor->code) == 0 &&
          g_strcmp0 (ref->location, successor->location) == 0) ||
         check_complete (successor, error);
}

/* What the file has may lack a part. What is new may not. */
static gboolean
check_typed (FitRecords *records, const FitExternalRef *ref, const GPtrArray *present)
{
  gboolean is_whole_system = ref->system != NULL && ref->code == NULL && ref->name == NULL;

  return fit_external_ref_array_find (present, ref->text) != NULL ||
         (!is_whole_system && fit_ref_targets_find (records, ref) != FIT_STEP_NO_ID) ||
         check_complete (ref, &records->error);
}

/* A copy of its own would only mask later edits of the type. */
static void
leave_out_inherited (GPtrArray *wanted, const GPtrArray *own, const GPtrArray *of_type)
{
  g_autoptr (GPtrArray) needed = g_ptr_array_new ();

  for (guint i = 0; i < wanted->len; i++)
    {
      const char *text = ((FitExternalRef *) wanted->pdata[i])->text;

      if (fit_external_ref_array_find (own, text) != NULL ||
          fit_external_ref_array_find (of_type, text) == NULL)
        g_ptr_array_add (needed, wanted->pdata[i]);
    }
  /* Some of the type's codes in a system, but not all, are a choice of the occurrence's own. */
  for (guint i = 0; i < of_type->len; i++)
    if (fit_external_ref_array_find (wanted, ((FitExternalRef *) of_type->pdata[i])->text) == NULL)
      g_ptr_array_add (needed, of_type->pdata[i]);
  for (guint i = wanted->len; i-- > 0;)
    if (!fit_external_ref_array_hides (needed, wanted->pdata[i]))
      g_ptr_array_remove_index (wanted, i);
}

static GPtrArray *
list_wanted (FitRecords *records, const FitTerminal *terminal, const FitFieldEdit *edit,
             GPtrArray *own)
{
  FitRefSort sort = fit_ref_fields_get_sort (edit->field);
  g_autoptr (GPtrArray) of_type = list_of_type (records, terminal, sort);
  g_autoptr (GPtrArray) present = g_ptr_array_copy (own, NULL, NULL);
  GPtrArray *wanted = fit_external_ref_array_new ();
  guint n_items = edit->value != NULL ? edit->value->n_items : 0;

  if (n_items > FIT_MAX_PROPERTIES)
    fit_fail (&records->error, FIT_ERROR_INVALID, "%s", _ ("The list is too long."));
  g_ptr_array_extend (present, of_type, NULL, NULL);
  for (guint i = 0; i < n_items && records->error == NULL; i++)
    {
      const char *text = edit->value->items[i].text != NULL ? edit->value->items[i].text : "";
      g_autoptr (FitExternalRef) ref =
          edit->is_restoring ? fit_external_ref_parse (sort, text)
                             : fit_ref_targets_understand (records, sort, text, present);

      if (ref != NULL && (edit->is_restoring || check_typed (records, ref, present)))
        g_ptr_array_add (wanted, g_steal_pointer (&ref));
    }
  if (!edit->is_restoring)
    leave_out_inherited (wanted, own, of_type);
  return wanted;
}

/* So that reverting leads back to the very records, and not to others that read alike. */
static char *
describe_targets (FitRecords *records, FitRefSort sort, guint64 object)
{
  g_autoptr (GArray) targets = fit_ref_writer_list_targets (records, sort, object);
  GString *text = g_string_new ("(");

  for (guint i = 0; i < targets->len; i++)
    g_string_append_printf (text, "%s#%" G_GUINT64_FORMAT, i > 0 ? "," : "",
                            FIT_ID_AT (targets, i));
  return g_string_free (g_string_append_c (text, ')'), FALSE);
}

static void
write_field (FitDocument *document, const FitTerminal *terminal, const FitFieldEdit *edit,
             FitChange *change)
{
  FitRecords *records = fit_document_get_records (document);
  FitRefSort sort = fit_ref_fields_get_sort (edit->field);
  g_autoptr (GPtrArray) before = fit_ref_reader_list (records, sort, terminal->record);
  g_autoptr (GPtrArray) wanted = list_wanted (records, terminal, edit, before);
  g_autoptr (GArray) preferred = g_array_new (FALSE, FALSE, sizeof (guint64));
  g_autofree char *record = g_strconcat ("#0=", edit->record, NULL);
  g_autoptr (GPtrArray) after = NULL;

  if (records->error != NULL)
    return;
  fit_step_syntax_collect_references (record, record + strlen (record), preferred);
  change->old_value = fit_ref_fields_make_value (before);
  change->old_record = describe_targets (records, sort, terminal->record);
  fit_ref_writer_set (records, sort, terminal->record, wanted, preferred);
  after = fit_ref_reader_list (records, sort, terminal->record);
  fit_value_free (change->new_value);
  change->new_value = fit_ref_fields_make_value (after);
}

const FitFieldSortInfo fit_classification_fields = {
  .operation_name = "set-classification",
  .is_inherited = TRUE,
  .get_label = get_label,
  .get_help = get_help,
  .read = read_classification,
  .write = write_field,
};

const FitFieldSortInfo fit_document_fields = {
  .operation_name = "set-documents",
  .is_inherited = TRUE,
  .get_label = get_label,
  .get_help = get_help,
  .read = read_documents,
  .write = write_field,
};
