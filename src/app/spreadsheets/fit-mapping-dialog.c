#include "app/spreadsheets/fit-mapping-dialog.h"

#include "app/dialogs/fit-dialog.h"
#include "app/spreadsheets/fit-column-row.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"
#include "tables/mapping/fit-mapping-store.h"

#define WIDTH 640
#define MAX_LISTED_ROWS 200
#define MAX_ROWS_LISTED_AT_ONCE 4

typedef struct
{
  FitSession *session;
  FitTableImport *table;
  GPtrArray *sheets; /* FitSheet: those with values */
  GtkStringList *field_labels;
  guint n_matched;
  gboolean is_filling;

  GtkWindow *dialog;
  GtkWidget *next;
  AdwComboRow *sheet_row;
  AdwComboRow *headings_row;
  AdwComboRow *key_column_row;
  AdwComboRow *key_row;
  GtkWidget *matches_row;
  GtkLabel *matched;
  GtkLabel *few_unmatched;
  GtkScrolledWindow *unmatched_view;
  GtkLabel *unmatched;
  GtkListBox *columns;
  AdwComboRow *decimal_row;
  AdwComboRow *dates_row;
} Dialog;

static const char decimal_separators[] = { '\0', '.', ',' };

static void
dialog_free (gpointer data)
{
  Dialog *self = data;

  g_object_unref (self->field_labels);
  g_ptr_array_unref (self->sheets);
  fit_table_import_unref (self->table);
  g_object_unref (self->session);
  g_free (self);
}

/* Takes @labels. */
static void
offer (AdwComboRow *row, GtkStringList *labels, guint chosen)
{
  adw_combo_row_set_model (row, G_LIST_MODEL (labels));
  adw_combo_row_set_selected (row, chosen);
  g_object_unref (labels);
}

static void
update_next (Dialog *self)
{
  gtk_widget_set_sensitive (self->next,
                            self->n_matched > 0 && fit_mapping_has_fields (self->table->mapping));
}

static char *
describe_row (guint number, const char *text)
{
  /* Translators: %u is the number of a row in a spreadsheet, and %s is about it. */
  return g_strdup_printf (_ ("Row %u: %s"), number, text);
}

/* A long list scrolls, so that the columns stay in reach. A short one stands outside the scrolled
 * window, which would give it no height for the lines that wrap. */
static void
show_unmatched (Dialog *self, const char *lines, guint count)
{
  gboolean scrolls = count > MAX_ROWS_LISTED_AT_ONCE;

  fit_plain_text_show (self->few_unmatched, count > 0 && !scrolls ? lines : NULL);
  fit_plain_text_show (self->unmatched, scrolls ? lines : NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->unmatched_view), scrolls);
}

static void
show_matches (Dialog *self)
{
  g_autoptr (GArray) matches = fit_mapper_match (self->table->mapper, self->table->mapping);
  g_autoptr (GString) list = g_string_new (NULL);
  g_autofree char *title = NULL;
  guint n_rows = matches->len - fit_row_match_count (matches, FIT_MATCH_REMARK);
  guint n_unmatched = 0;

  for (guint i = 0; i < matches->len; i++)
    {
      const FitRowMatch *match = &g_array_index (matches, FitRowMatch, i);
      g_autofree char *reason = NULL;
      g_autofree char *line = NULL;

      if (match->fit == FIT_MATCH_ONE || match->fit == FIT_MATCH_REMARK ||
          n_unmatched++ > MAX_LISTED_ROWS)
        continue;
      reason = fit_row_match_describe (match);
      line = n_unmatched > MAX_LISTED_ROWS ? g_strdup ("…")
                                           : describe_row (match->row->number, reason);
      g_string_append_printf (list, "%s%s", list->len > 0 ? "\n" : "", line);
    }
  self->n_matched = n_rows - n_unmatched;
  title = g_strdup_printf (
      fit_ngettext ("%u of %u row matches a terminal", "%u of %u rows match a terminal", n_rows),
      self->n_matched, n_rows);
  fit_plain_text_show (self->matched, title);
  fit_style_set_class (self->matched, "error", self->n_matched == 0);
  fit_accessible_set_name (self->matches_row, title);
  show_unmatched (self, list->str, n_unmatched);
  update_next (self);
}

static void
show_key (Dialog *self)
{
  const char *const *keys = fit_key_index_list_keys ();

  for (guint i = 0; keys[i] != NULL; i++)
    if (g_str_equal (keys[i], self->table->mapping->key))
      adw_combo_row_set_selected (self->key_row, i);
}

static void
show_heading_rows (Dialog *self)
{
  const FitMapping *mapping = self->table->mapping;
  GtkStringList *labels = gtk_string_list_new (NULL);

  for (guint r = 0; r < MIN (mapping->sheet->rows->len, FIT_MAX_HEADING_CANDIDATES); r++)
    {
      const FitSheetRow *row = fit_sheet_get_row (mapping->sheet, r);
      g_autofree char *start = fit_facts_join (row->n_cells > 0 ? row->cells[0].shown : NULL,
                                               row->n_cells > 1 ? row->cells[1].shown : NULL,
                                               row->n_cells > 2 ? row->cells[2].shown : NULL);
      g_autofree char *excerpt = fit_text_excerpt (start);

      gtk_string_list_take (labels, describe_row (row->number, excerpt));
    }
  offer (self->headings_row, labels, mapping->heading_index);
}

static void
remove_columns (Dialog *self)
{
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (self->columns, 0)) != NULL)
    gtk_list_box_remove (self->columns, GTK_WIDGET (row));
}

static void
show_mapping (Dialog *self)
{
  const FitMapping *mapping = self->table->mapping;
  const GPtrArray *choices = fit_field_choices_list (fit_mapper_get_choices (self->table->mapper));
  GtkStringList *titles = gtk_string_list_new (NULL);
  guint index = 0;

  self->is_filling = TRUE;
  /* A heading of another sheet may have named a field that was not on offer. */
  for (guint i = g_list_model_get_n_items (G_LIST_MODEL (self->field_labels)) - 1; i < choices->len;
       i++)
    gtk_string_list_append (self->field_labels, ((FitFieldChoice *) choices->pdata[i])->label);
  for (guint i = 0; i < mapping->columns->len; i++)
    {
      g_autoptr (GtkWidget) row =
          fit_column_row_new (mapping, mapping->columns->pdata[i], choices,
                              G_LIST_MODEL (self->field_labels), G_CALLBACK (update_next), self);

      gtk_list_box_append (self->columns, row);
      gtk_string_list_take (titles, fit_mapped_column_dup_title (mapping->columns->pdata[i]));
    }
  g_ptr_array_find (mapping->columns, mapping->key_column, &index);
  offer (self->key_column_row, titles, index);
  show_key (self);
  for (guint i = 0; i < G_N_ELEMENTS (decimal_separators); i++)
    if (decimal_separators[i] == mapping->decimal_separator)
      adw_combo_row_set_selected (self->decimal_row, i);
  adw_combo_row_set_selected (self->dates_row, mapping->date_order);
  self->is_filling = FALSE;
  show_matches (self);
}

/* Takes @mapping. Where that is NULL, the old one stays. */
static void
replace_mapping (Dialog *self, FitMapping *mapping)
{
  if (mapping == NULL)
    return;
  remove_columns (self);
  fit_mapping_free (self->table->mapping);
  self->table->mapping = mapping;
  show_mapping (self);
}

static void
on_sheet_chosen (Dialog *self)
{
  g_autoptr (GPtrArray) only = g_ptr_array_new ();
  gboolean is_settled;

  if (self->is_filling)
    return;
  g_ptr_array_add (only, self->sheets->pdata[adw_combo_row_get_selected (self->sheet_row)]);
  replace_mapping (self, fit_mapping_store_choose (self->table->mapper, only, &is_settled, NULL));
  self->is_filling = TRUE;
  show_heading_rows (self);
  self->is_filling = FALSE;
}

static void
on_headings_chosen (Dialog *self)
{
  if (!self->is_filling)
    replace_mapping (self,
                     fit_mapper_guess_below (self->table->mapper, self->table->mapping->sheet,
                                             adw_combo_row_get_selected (self->headings_row)));
}

static void
on_key_column_chosen (Dialog *self)
{
  FitMapping *mapping = self->table->mapping;
  GtkListBoxRow *row;

  if (self->is_filling)
    return;
  fit_mapper_move_key (self->table->mapper, mapping,
                       mapping->columns->pdata[adw_combo_row_get_selected (self->key_column_row)]);
  self->is_filling = TRUE;
  show_key (self);
  self->is_filling = FALSE;
  for (int i = 0; (row = gtk_list_box_get_row_at_index (self->columns, i)) != NULL; i++)
    fit_column_row_update (GTK_WIDGET (row));
  show_matches (self);
}

static void
on_key_chosen (Dialog *self)
{
  if (self->is_filling)
    return;
  self->table->mapping->key = g_intern_static_string (
      fit_key_index_list_keys ()[adw_combo_row_get_selected (self->key_row)]);
  show_matches (self);
}

static void
on_notation_chosen (Dialog *self)
{
  if (self->is_filling)
    return;
  self->table->mapping->decimal_separator =
      decimal_separators[adw_combo_row_get_selected (self->decimal_row)];
  self->table->mapping->date_order = adw_combo_row_get_selected (self->dates_row);
}

static void
on_next (Dialog *self)
{
  g_autoptr (FitSession) session = g_object_ref (self->session);
  g_autoptr (FitTableImport) table = fit_table_import_ref (self->table);

  gtk_window_destroy (self->dialog);
  fit_table_import_preview (table, session);
}

/* Rows that lose their models say that their choice has changed. */
static void
on_unrealize (Dialog *self)
{
  self->is_filling = TRUE;
}

static void
show_sheets (Dialog *self)
{
  const GPtrArray *all = self->table->file->sheets;
  GtkStringList *names = gtk_string_list_new (NULL);
  guint chosen = 0;

  for (guint i = 0; i < all->len; i++)
    {
      FitSheet *sheet = all->pdata[i];

      if (sheet->rows->len < 2 && sheet != self->table->mapping->sheet)
        continue;
      if (sheet == self->table->mapping->sheet)
        chosen = self->sheets->len;
      g_ptr_array_add (self->sheets, sheet);
      gtk_string_list_take (names, fit_text_excerpt (sheet->name != NULL ? sheet->name : ""));
    }
  offer (self->sheet_row, names, chosen);
  gtk_widget_set_visible (GTK_WIDGET (self->sheet_row), self->sheets->len > 1);
}

static void
offer_keys (Dialog *self)
{
  GtkStringList *labels = gtk_string_list_new (NULL);

  for (const char *const *key = fit_key_index_list_keys (); *key != NULL; key++)
    gtk_string_list_append (labels, fit_key_index_get_label (*key));
  offer (self->key_row, labels, 0);
}

void
fit_mapping_dialog_present (FitSession *session, FitTableImport *table)
{
  static const struct
  {
    const char *id;
    void (*chosen) (Dialog *self);
  } choices[] = {
    { "sheet_row", on_sheet_chosen },           { "headings_row", on_headings_chosen },
    { "key_column_row", on_key_column_chosen }, { "key_row", on_key_chosen },
    { "decimal_row", on_notation_chosen },      { "dates_row", on_notation_chosen },
  };
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("spreadsheets/mapping-dialog");
  GtkWindow *parent = fit_dialog_get_parent (session);
  Dialog *self = g_new (Dialog, 1);

  *self = (Dialog){ g_object_ref (session), fit_table_import_ref (table), g_ptr_array_new (),
                    gtk_string_list_new ((const char *[]){ C_ ("column", "Leave out"), NULL }) };
  FIT_UI_FILE_BIND (builder, self, dialog);
  FIT_UI_FILE_BIND (builder, self, next);
  FIT_UI_FILE_BIND (builder, self, sheet_row);
  FIT_UI_FILE_BIND (builder, self, headings_row);
  FIT_UI_FILE_BIND (builder, self, key_column_row);
  FIT_UI_FILE_BIND (builder, self, key_row);
  FIT_UI_FILE_BIND (builder, self, matches_row);
  FIT_UI_FILE_BIND (builder, self, matched);
  FIT_UI_FILE_BIND (builder, self, few_unmatched);
  FIT_UI_FILE_BIND (builder, self, unmatched_view);
  FIT_UI_FILE_BIND (builder, self, unmatched);
  FIT_UI_FILE_BIND (builder, self, columns);
  FIT_UI_FILE_BIND (builder, self, decimal_row);
  FIT_UI_FILE_BIND (builder, self, dates_row);
  g_object_set_data_full (G_OBJECT (self->dialog), "mapping", self, dialog_free);

  adw_window_title_set_subtitle (fit_ui_file_get (builder, "title"), table->name);
  show_sheets (self);
  show_heading_rows (self);
  offer_keys (self);
  show_mapping (self);
  for (gsize i = 0; i < G_N_ELEMENTS (choices); i++)
    fit_ui_file_connect (builder, choices[i].id, "notify::selected", G_CALLBACK (choices[i].chosen),
                         self);
  fit_ui_file_connect (builder, "next", "clicked", G_CALLBACK (on_next), self);
  fit_ui_file_connect (builder, "dialog", "unrealize", G_CALLBACK (on_unrealize), self);

  gtk_window_set_default_size (self->dialog, WIDTH,
                               gtk_widget_get_height (GTK_WIDGET (parent)) * 9 / 10);
  fit_dialog_present (self->dialog, parent);
}
