#include "model/form/fit-set-writer.h"

#include "ifc/fit-ownership.h"
#include "ifc/fit-properties.h"
#include "model/form/fit-property-details.h"
#include "model/form/fit-property-fields.h"

#define PARTS "HasProperties"

/* The parts of @parent that are, or at a lower @depth lead to, the edited property. */
static GArray *
find_matches (FitRecords *records, guint64 parent, const char *set_name, const FitField *field,
              guint depth)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, parent);
  GArray *ids = fit_records_list_ids (records, record, PARTS);
  gboolean is_leaf = field->path[depth + 1] == NULL;

  fit_step_store_sort_ids (ids);
  for (guint i = ids->len; i > 0; i--)
    {
      g_autoptr (FitStepRecord) part = fit_records_get_as (
          records, FIT_ID_AT (ids, i - 1), is_leaf ? "IfcProperty" : "IfcComplexProperty");
      g_autofree char *stored_name = fit_records_dup_text (records, part, "Name");
      const char *name = stored_name != NULL ? stored_name : "";
      g_autoptr (FitNames) names = NULL;

      /* By key, so that another version's name matches too. */
      if (part != NULL && is_leaf && depth == 0)
        names = fit_names_obtain (set_name, (const char *[]){ name, NULL });
      if (part == NULL || (names != NULL ? !g_str_equal (names->key, field->key)
                                         : !g_str_equal (name, field->path[depth])))
        g_array_remove_index (ids, i - 1);
    }
  return ids;
}

static guint64
name_if_sole (FitRecords *records, guint64 property, const FitFieldEdit *edit)
{
  g_autoptr (FitStepRecord) record = edit->is_sole ? fit_records_get (records, property) : NULL;
  g_autofree char *name = fit_records_dup_text (records, record, "Name");
  const char *wanted = edit->field->path[g_strv_length (edit->field->path) - 1];

  *edit->written = property;
  if (record != NULL && g_strcmp0 (name, wanted) != 0)
    fit_records_set_attribute (records, property, "Name", fit_records_format_string (wanted));
  return property;
}

/* The property, within the complex ones that the path names from @depth on. */
static guint64
add_branch (FitRecords *records, const FitFieldEdit *edit, guint depth)
{
  char **path = edit->field->path;
  g_autoptr (GPtrArray) texts = NULL;

  if (path[depth + 1] == NULL)
    return name_if_sole (records, fit_property_writer_add (records, edit), edit);
  texts = fit_record_texts_new ();
  fit_record_texts_take (texts, "Name", fit_records_format_string (path[depth]));
  fit_record_texts_take (texts, "UsageName", fit_records_format_string (path[depth]));
  fit_record_texts_take (
      texts, PARTS,
      g_strdup_printf ("(#%" G_GUINT64_FORMAT ")", add_branch (records, edit, depth + 1)));
  return fit_records_add (records, "IfcComplexProperty", texts);
}

/* One record may be listed twice. */
static void
unlist_repeats (FitRecords *records, guint64 parent, const GArray *matches)
{
  g_autoptr (FitStepRecord) record = fit_records_get (records, parent);
  g_autoptr (GArray) ids = fit_records_list_ids (records, record, PARTS);
  guint count = 0;

  for (guint i = 0; matches->len > 0 && i < ids->len; i++)
    count += FIT_ID_AT (ids, i) == FIT_ID_AT (matches, 0);
  if (count < 2)
    return;
  fit_records_remove_reference (records, parent, PARTS, FIT_ID_AT (matches, 0));
  fit_records_append_reference (records, parent, PARTS, FIT_ID_AT (matches, 0));
}

/* @parent is claimed. Returns whether it still has parts. */
static gboolean
write_into (FitRecords *records, guint64 parent, const char *set_name, const FitFieldEdit *edit,
            guint depth)
{
  g_autoptr (GArray) matches = find_matches (records, parent, set_name, edit->field, depth);
  gboolean is_leaf = edit->field->path[depth + 1] == NULL;
  gboolean has_parts = TRUE;

  if (edit->is_sole)
    unlist_repeats (records, parent, matches);
  if (matches->len == 0 && edit->value != NULL)
    fit_records_append_reference (records, parent, PARTS, add_branch (records, edit, depth));

  for (guint i = 0; i < matches->len && records->error == NULL; i++)
    {
      guint64 part = FIT_ID_AT (matches, i);
      gboolean is_kept = edit->value != NULL && (i == 0 || !edit->is_sole);

      if (is_kept || !is_leaf)
        part = fit_ownership_claim_property (records, parent, part);
      if (is_kept && is_leaf)
        {
          fit_property_writer_update (records, part, edit);
          name_if_sole (records, part, edit);
        }
      else if (is_leaf || !write_into (records, part, set_name, edit, depth + 1))
        {
          has_parts = fit_records_remove_reference (records, parent, PARTS, part);
          fit_ownership_release (records, part);
        }
    }
  return has_parts;
}

static void
add_set (FitRecords *records, guint64 object, const FitFieldEdit *edit)
{
  g_autoptr (GPtrArray) texts = fit_records_begin_rooted (records, object);

  fit_record_texts_take (texts, "Name", fit_records_format_string (edit->field->set_name));
  fit_record_texts_take (
      texts, PARTS, g_strdup_printf ("(#%" G_GUINT64_FORMAT ")", add_branch (records, edit, 0)));
  fit_ownership_attach_set (records, object, fit_records_add (records, "IfcPropertySet", texts));
}

static gboolean
any_is_in_set (const GPtrArray *instances, guint64 set)
{
  for (guint i = 0; i < instances->len; i++)
    if (((const FitStoredProperty *) instances->pdata[i])->set == set)
      return TRUE;
  return FALSE;
}

static gboolean
all_hold (const GPtrArray *instances, const FitValue *value)
{
  for (guint i = 0; i < instances->len; i++)
    if (!fit_value_identical (((const FitStoredProperty *) instances->pdata[i])->value, value))
      return FALSE;
  return instances->len > 0 && value != NULL;
}

/* The new instance comes first, so that what it refers to is never unused. */
static void
write_sole (FitRecords *records, guint64 object, const FitFieldEdit *edit, const GArray *sets,
            const GPtrArray *instances)
{
  guint64 home = FIT_STEP_NO_ID;

  for (guint i = 0; i < sets->len && home == FIT_STEP_NO_ID; i++)
    {
      g_autoptr (FitStepRecord) record = fit_records_get (records, FIT_ID_AT (sets, i));
      g_autofree char *name = fit_records_dup_text (records, record, "Name");

      if (g_strcmp0 (name, edit->field->set_name) == 0)
        home = FIT_ID_AT (sets, i);
    }
  if (home == FIT_STEP_NO_ID)
    add_set (records, object, edit);
  else
    write_into (records, fit_ownership_claim_set (records, object, home), edit->field->set_name,
                edit, 0);

  for (guint i = 0; i < sets->len && records->error == NULL; i++)
    {
      guint64 set = FIT_ID_AT (sets, i);
      g_autoptr (FitStepRecord) record = NULL;
      g_autofree char *name = NULL;

      if (set == home || !any_is_in_set (instances, set))
        continue;
      record = fit_records_get (records, set);
      name = fit_records_dup_text (records, record, "Name");
      set = fit_ownership_claim_set (records, object, set);
      if (!write_into (records, set, name, &(FitFieldEdit){ .field = edit->field }, 0))
        fit_ownership_detach_set (records, object, set);
    }
}

static void
write_property (FitRecords *records, guint64 object, const FitFieldEdit *edit, FitChange *change)
{
  const FitKeyScope scope = fit_key_scope_make (edit->field->key);
  g_autoptr (GArray) sets = fit_property_sets_find (records, object);
  g_autoptr (GPtrArray) properties = fit_property_sets_read (records, sets, &scope);
  g_autoptr (GPtrArray) instances = g_ptr_array_new ();
  const FitStoredProperty *shown;
  gboolean is_placed = FALSE;

  for (guint i = 0; i < properties->len; i++)
    if (g_str_equal (((FitStoredProperty *) properties->pdata[i])->key, edit->field->key))
      g_ptr_array_add (instances, properties->pdata[i]);
  shown = fit_property_fields_choose_shown (instances, edit->field->definition);
  change->old_value = shown != NULL ? fit_value_share (shown->value) : NULL;
  change->old_details = shown != NULL
                            ? fit_property_details_read (records, shown->record,
                                                         edit->field->definition, shown->set_name)
                            : NULL;
  change->old_record =
      shown != NULL && shown->value != NULL ? fit_records_dup_body (records, shown->record) : NULL;
  if (edit->is_sole)
    {
      write_sole (records, object, edit, sets, instances);
      return;
    }

  for (guint i = 0; i < sets->len && records->error == NULL; i++)
    {
      guint64 set = FIT_ID_AT (sets, i);
      g_autoptr (FitStepRecord) record = fit_records_get (records, set);
      g_autofree char *stored_name = fit_records_dup_text (records, record, "Name");
      const char *name = stored_name != NULL ? stored_name : "";
      gboolean has_it = any_is_in_set (instances, set);

      /* Where a set is there twice, each gets the value, so that all readers agree. */
      if (!has_it &&
          (record == NULL || edit->value == NULL || !g_str_equal (name, edit->field->set_name)))
        continue;
      is_placed = TRUE;
      if (has_it && !edit->replaces_record && all_hold (instances, edit->value))
        continue;
      set = fit_ownership_claim_set (records, object, set);
      if (!write_into (records, set, name, edit, 0))
        fit_ownership_detach_set (records, object, set);
    }

  if (!is_placed && edit->value != NULL)
    add_set (records, object, edit);
}

void
fit_set_writer_write (FitRecords *records, const FitTerminal *terminal, const FitFieldEdit *edit,
                      FitChange *change)
{
  guint64 written = FIT_STEP_NO_ID;
  FitFieldEdit noting = *edit;

  noting.written = &written;
  write_property (records, terminal->record, &noting, change);
  fit_change_take_details (
      change, g_steal_pointer (&change->old_details),
      fit_property_details_read (records, written, edit->field->definition, edit->field->set_name));
}
