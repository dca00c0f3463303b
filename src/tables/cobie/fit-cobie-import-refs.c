/* A type's Category, and the rows of Document. */

#include "tables/cobie/fit-cobie-import-private.h"

#include <string.h>

#include "base/fit-text.h"
#include "ifc/fit-ref-targets.h"
#include "model/form/fit-ref-fields.h"

/* COBie does not say which system a code is of, but its own two have codes like no other's. */
static const struct
{
  const char *name;
  const char *key; /* in the fit_text_key() of any model's name for it */
  const char *pattern;
} systems[] = {
  { "OmniClass", "omniclass", "^\\d\\d[-.]\\d\\d([ .]\\d\\d)+$" },
  { "Uniclass 2015", "uniclass", "^[A-Z][A-Za-z](_\\d\\d)+$" },
};

#define UNKNOWN_SYSTEM "COBie"

/* "23-45 05 14: Sinks" gives both parts, and any other text only a code. */
static FitExternalRef *
split_category (const char *system, const char *text)
{
  const char *colon = strchr (text, ':');
  g_autofree char *code = g_strndup (text, colon != NULL ? (gsize) (colon - text) : strlen (text));

  return fit_external_ref_new_classification (system, code, colon != NULL ? colon + 1 : NULL);
}

/* Models that were made from COBie have the whole cell as their code. */
static gboolean
has_code (const FitExternalRef *ref, const char *code)
{
  const char *text = ref->code != NULL ? ref->code : ref->name;
  g_autoptr (FitExternalRef) parted = text != NULL ? split_category (NULL, text) : NULL;
  g_autofree char *own = fit_text_key (parted != NULL && parted->code != NULL ? parted->code : "");
  g_autofree char *other = fit_text_key (code);

  return g_str_equal (own, other) || g_strcmp0 (ref->name, code) == 0;
}

static gboolean
is_in_system (const FitExternalRef *ref, const char *key)
{
  g_autofree char *own = fit_text_key (ref->system != NULL ? ref->system : "");

  return strstr (own, key) != NULL;
}

/* @shown is the classification that an export has in the cell, or NULL. */
static const char *
choose_system (const char *code, const GPtrArray *present, const FitExternalRef *shown)
{
  for (gsize s = 0; s < G_N_ELEMENTS (systems); s++)
    {
      if (!g_regex_match_simple (systems[s].pattern, code, 0, 0))
        continue;
      for (guint i = 0; i < present->len; i++)
        if (is_in_system (present->pdata[i], systems[s].key))
          return ((FitExternalRef *) present->pdata[i])->system;
      return systems[s].name;
    }
  return shown != NULL && shown->system != NULL ? shown->system : UNKNOWN_SYSTEM;
}

static const FitExternalRef *
find_code (const GPtrArray *refs, const char *category)
{
  g_autoptr (FitExternalRef) wanted = category != NULL ? split_category (NULL, category) : NULL;

  for (guint i = 0; wanted != NULL && wanted->code != NULL && i < refs->len; i++)
    if (has_code (refs->pdata[i], wanted->code))
      return refs->pdata[i];
  return NULL;
}

void
fit_cobie_entry_take_category (const FitCobieEntry *self, const char *exported)
{
  const char *text = fit_cobie_entry_get_text (self, "Category");
  g_autoptr (GPtrArray) present = fit_ref_fields_list (
      self->import->importer->original, self->form->terminal, FIT_REF_CLASSIFICATION);
  const FitExternalRef *shown = find_code (present, exported);
  g_autoptr (FitExternalRef) parted = split_category (NULL, text);
  g_autoptr (FitValue) value = NULL;
  FitExternalRef *wanted;

  if (parted == NULL || parted->code == NULL || g_strcmp0 (text, exported) == 0 ||
      find_code (present, text) != NULL)
    return;
  wanted = split_category (choose_system (parted->code, present, shown), text);
  /* A code in another system is no correction of this one. */
  if (shown != NULL && (shown->system == NULL || g_str_equal (shown->system, wanted->system)))
    g_ptr_array_remove (present, (gpointer) shown);
  g_ptr_array_add (present, wanted);
  value = fit_ref_fields_make_value (present);
  fit_cobie_entry_set (self, "Category", fit_form_find (self->form, FIT_KEY_CLASSIFICATION), value);
}

static gboolean
includes_code (const GPtrArray *refs, const FitExternalRef *wanted)
{
  for (guint i = 0; i < refs->len; i++)
    {
      const FitExternalRef *ref = refs->pdata[i];

      if (g_strcmp0 (ref->system, wanted->system) == 0 && g_strcmp0 (ref->code, wanted->code) == 0)
        return TRUE;
    }
  return FALSE;
}

void
fit_cobie_entry_take_codes (const FitCobieEntry *self, const FitValue *codes, const char *category)
{
  g_autoptr (GPtrArray) present = fit_ref_fields_list (
      self->import->importer->original, self->form->terminal, FIT_REF_CLASSIFICATION);
  const FitExternalRef *shown = find_code (present, category);
  g_autoptr (GPtrArray) given = fit_external_ref_array_new ();
  g_autoptr (GPtrArray) all = g_ptr_array_new ();
  g_autoptr (FitValue) value = NULL;

  for (guint i = 0; codes != NULL && i < codes->n_items; i++)
    {
      const char *text = codes->items[i].text;
      FitExternalRef *ref =
          text != NULL ? fit_external_ref_parse (FIT_REF_CLASSIFICATION, text) : NULL;

      if (ref != NULL)
        g_ptr_array_add (given, ref);
      if (ref != NULL && !includes_code (present, ref))
        g_ptr_array_add (all, ref);
    }
  if (all->len == 0)
    return;
  for (guint i = 0; i < present->len; i++)
    if (present->pdata[i] == shown || includes_code (given, present->pdata[i]) ||
        !fit_external_ref_array_hides (given, present->pdata[i]))
      g_ptr_array_add (all, present->pdata[i]);
  value = fit_ref_fields_make_value (all);
  fit_cobie_entry_set (self, "Value", fit_form_find (self->form, FIT_KEY_CLASSIFICATION), value);
}

/* NULL if the row names no file and no address. */
static char *
read_location (const FitCobieEntry *row)
{
  const FitCell *cell = fit_cobie_entry_find_cell (row, "File");
  const char *file = cell != NULL ? cell->shown : NULL;
  const char *directory = fit_cobie_entry_get_text (row, "Directory");
  const char *reference = fit_cobie_entry_get_text (row, "Reference");

  if (file == NULL && directory != NULL && strstr (directory, "://") != NULL)
    return g_strdup (directory);
  if (file == NULL)
    return reference != NULL && strstr (reference, "://") != NULL ? g_strdup (reference) : NULL;
  if (directory == NULL || strstr (file, "://") != NULL)
    return g_strdup (file);
  if (g_str_has_suffix (directory, "/") || g_str_has_suffix (directory, "\\"))
    return g_strconcat (directory, file, NULL);
  return g_strconcat (directory, strchr (directory, '\\') != NULL ? "\\" : "/", file, NULL);
}

/* The same for all spellings of one location. */
static char *
make_key (const char *location)
{
  g_autofree char *decoded = g_uri_unescape_string (location, NULL);
  g_autofree char *plain =
      g_strdelimit (g_strdup (decoded != NULL ? decoded : location), "\\", '/');

  return g_canonicalize_filename (plain, "/model");
}

/* A link behind File counts, unless the row shows one of the @known locations. */
static char *
follow_link (const FitCobieEntry *row, GHashTable *known)
{
  const FitCellLink *link = fit_sheet_get_link (
      row->table->block.sheet, fit_cobie_table_find_cell (row->table, row->cells, "File"));
  g_autofree char *shown = read_location (row);
  g_autofree char *key = link != NULL && shown != NULL ? make_key (shown) : NULL;

  return key != NULL && !g_hash_table_contains (known, key) ? g_strdup (link->target)
                                                            : g_steal_pointer (&shown);
}

/* Those of the terminal's own documents whose locations no row has, by the Name that an export
 * gives them. A row of that name has moved it. */
static FitCobieIndex *
index_unmentioned (const GPtrArray *present, GHashTable *mentioned)
{
  FitCobieIndex *index = fit_cobie_index_new ();

  for (guint i = 0; i < present->len; i++)
    {
      const FitExternalRef *ref = present->pdata[i];
      g_autofree char *key = ref->location != NULL ? make_key (ref->location) : NULL;
      g_autofree char *title = fit_external_ref_dup_title (ref);

      if (!ref->is_inherited && (key == NULL || !g_hash_table_contains (mentioned, key)))
        fit_cobie_index_add (index, title, &present->pdata[i]);
    }
  return index;
}

static void
add_key (GHashTable *keys, const char *location)
{
  if (location != NULL)
    g_hash_table_add (keys, make_key (location));
}

void
fit_cobie_entry_take_documents (const FitCobieEntry *self, const GPtrArray *rows)
{
  g_autoptr (GPtrArray) present =
      fit_ref_fields_list (self->import->importer->document, self->terminal, FIT_REF_DOCUMENT);
  g_autoptr (GPtrArray) added = fit_external_ref_array_new ();
  g_autoptr (GPtrArray) locations = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) mentioned = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) known = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (FitCobieIndex) unmentioned = NULL;
  g_autoptr (FitValue) value = NULL;
  const FitSheetRow *first = NULL;
  FitCobieEntry row = *self;

  for (guint i = 0; i < present->len; i++)
    add_key (known, ((FitExternalRef *) present->pdata[i])->location);
  for (guint i = 0; i < rows->len; i++)
    {
      row.cells = rows->pdata[i];
      g_ptr_array_add (locations, follow_link (&row, known));
      add_key (mentioned, locations->pdata[i]);
    }
  unmentioned = index_unmentioned (present, mentioned);

  for (guint i = 0; i < rows->len; i++)
    {
      const char *name = fit_cobie_table_get_text (self->table, rows->pdata[i], "Name");
      FitExternalRef **moved = fit_cobie_index_find (unmentioned, name, NULL);

      if (locations->pdata[i] == NULL || !g_hash_table_add (known, make_key (locations->pdata[i])))
        continue;
      first = first != NULL ? first : rows->pdata[i];
      if (moved == NULL || g_hash_table_contains (mentioned, (*moved)->text))
        g_ptr_array_add (added, fit_external_ref_new_document (locations->pdata[i], name));
      else
        {
          FitExternalRef *old = *moved;

          *moved = fit_external_ref_new_document (locations->pdata[i], old->name);
          g_hash_table_add (mentioned, g_strdup ((*moved)->text));
          fit_external_ref_free (old);
        }
    }
  if (first == NULL)
    return;
  g_ptr_array_extend_and_steal (present, g_steal_pointer (&added));
  value = fit_ref_fields_make_value (present);
  row.cells = first;
  fit_cobie_entry_set (&row, "File", fit_form_find (self->form, FIT_KEY_DOCUMENTS), value);
}
