#include "app/spreadsheets/fit-import-dialog.h"

#include "app/dialogs/fit-dialog.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-lazy-row.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"

/* Enough to tell two long texts apart, and still quick to lay out. */
#define MAX_SHOWN_LENGTH 400
#define WIDTH 640
#define OLD_VALUE_CHARACTERS 12
#define NEW_VALUE_CHARACTERS 8

typedef struct
{
  FitSession *session;
  FitTableImport *table;
  FitImport *import;
  GtkWindow *dialog;
  GtkWidget *apply;
  GHashTable *rows; /* the Row that show an entry now */
} Preview;

typedef struct
{
  Preview *preview;
  FitImportEntry *entry; /* NULL while it shows none */
  GtkLabel *heading;
  GtkLabel *title;
  GtkLabel *address;
  GtkLabel *message;
  GtkWidget *values;
  GtkLabel *old_value;
  GtkLabel *new_value;
  GtkWidget *choice;
  GtkToggleButton *model_side;
  GtkToggleButton *table_side;
  GtkLabel *model_value;
  GtkLabel *table_value;
} Row;

static void
preview_clear (gpointer data)
{
  Preview *preview = data;

  g_hash_table_unref (preview->rows);
  fit_import_free (preview->import);
  fit_table_import_unref (preview->table);
  g_object_unref (preview->session);
}

/* The list's rows may outlast the dialog, so each holds a reference. */
static void
preview_release (gpointer preview)
{
  g_rc_box_release_full (preview, preview_clear);
}

static guint
count_taken (const FitImport *import)
{
  guint n_taken = 0;

  for (guint i = 0; i < import->entries->len; i++)
    n_taken += ((FitImportEntry *) import->entries->pdata[i])->is_taken;
  return n_taken;
}

static void
update_apply (Preview *preview)
{
  gtk_widget_set_sensitive (preview->apply, count_taken (preview->import) > 0);
}

static char *
describe_count (FitImportKind kind, guint count)
{
  switch (kind)
    {
    case FIT_IMPORT_REJECTED:
      return g_strdup_printf (fit_ngettext ("%u rejected cell", "%u rejected cells", count), count);
    case FIT_IMPORT_CONFLICT:
      return g_strdup_printf (fit_ngettext ("%u conflict", "%u conflicts", count), count);
    case FIT_IMPORT_NOTE:
      /* Translators: remarks on parts of a table that an import passes over. */
      return g_strdup_printf (fit_ngettext ("%u note", "%u notes", count), count);
    default:
      return g_strdup_printf (fit_ngettext ("%u change", "%u changes", count), count);
    }
}

static void
show_value (GtkLabel *label, const char *text)
{
  g_autofree char *shown = fit_text_printable (*text != '\0' ? text : _ ("Not set"));

  if (g_utf8_strlen (shown, -1) > MAX_SHOWN_LENGTH)
    {
      g_autofree char *start = g_utf8_substring (shown, 0, MAX_SHOWN_LENGTH);

      g_free (shown);
      shown = g_strconcat (start, "…", NULL);
    }
  gtk_label_set_text (label, shown);
  /* Beside a long new value, “Not set” would be squeezed into a column of letters. */
  gtk_label_set_wrap (label, *text != '\0');
}

static void
show_choice (const Row *row)
{
  gtk_toggle_button_set_active (row->entry->is_taken ? row->table_side : row->model_side, TRUE);
}

static void
name_side (GtkToggleButton *button, const Row *row, const char *side, GtkLabel *value)
{
  fit_accessible_name_part (button, gtk_label_get_text (row->title), side);
  fit_accessible_set_description (button, gtk_label_get_text (value));
}

/* Beside a long value, the other would be squeezed to a column of syllables. */
static void
keep_readable (GtkLabel *value, int characters)
{
  int length = (int) g_utf8_strlen (gtk_label_get_text (value), -1);

  gtk_label_set_width_chars (value, MIN (length, characters));
}

static void
show_values (const Row *row)
{
  const FitImportEntry *entry = row->entry;

  gtk_widget_set_visible (row->values, entry->kind == FIT_IMPORT_CHANGE);
  gtk_widget_set_visible (row->choice, entry->kind == FIT_IMPORT_CONFLICT);
  if (entry->kind == FIT_IMPORT_CHANGE)
    {
      show_value (row->old_value, entry->old_text);
      show_value (row->new_value, entry->new_text);
      keep_readable (row->old_value, OLD_VALUE_CHARACTERS);
      keep_readable (row->new_value, NEW_VALUE_CHARACTERS);
    }
  else if (entry->kind == FIT_IMPORT_CONFLICT)
    {
      show_value (row->model_value, entry->old_text);
      show_value (row->table_value, entry->new_text);
      name_side (row->model_side, row, _ ("The model’s value"), row->model_value);
      name_side (row->table_side, row, _ ("The table’s value"), row->table_value);
      show_choice (row);
    }
}

static void
fill_row (GtkWidget *contents, GtkListItem *item, gpointer data)
{
  Preview *preview = data;
  Row *row = g_object_get_data (G_OBJECT (contents), "row");
  guint position = gtk_list_item_get_position (item);
  FitImportEntry **entries = (FitImportEntry **) preview->import->entries->pdata;
  FitImportEntry *entry = entries[position];
  g_autofree char *title = fit_facts_join (entry->terminal, entry->label, NULL);
  g_autofree char *heading =
      position == 0 || entries[position - 1]->kind != entry->kind
          ? describe_count (entry->kind, preview->import->counts[entry->kind])
          : NULL;

  row->entry = entry;
  g_hash_table_add (preview->rows, row);
  fit_plain_text_show (row->heading, heading);
  fit_plain_text_show_line (row->title, title);
  fit_plain_text_show_line (row->address, entry->address);
  gtk_widget_set_hexpand (GTK_WIDGET (row->address), *title == '\0');
  fit_plain_text_show_line (row->message, entry->message);
  fit_style_set_class (row->message, "error", entry->kind == FIT_IMPORT_REJECTED);
  show_values (row);
}

static void
empty_row (GtkWidget *contents, gpointer data)
{
  Preview *preview = data;
  Row *row = g_object_get_data (G_OBJECT (contents), "row");

  row->entry = NULL;
  g_hash_table_remove (preview->rows, row);
}

static void
on_side_toggled (GtkToggleButton *table_side, Row *row)
{
  if (row->entry == NULL || row->entry->is_taken == gtk_toggle_button_get_active (table_side))
    return;
  row->entry->is_taken = !row->entry->is_taken;
  update_apply (row->preview);
}

static void
row_free (gpointer data)
{
  Row *row = data;

  g_hash_table_remove (row->preview->rows, row);
  preview_release (row->preview);
  g_free (row);
}

static GtkWidget *
make_row (gpointer preview)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("spreadsheets/import-row");
  Row *row = g_new0 (Row, 1);

  row->preview = g_rc_box_acquire (preview);
  FIT_UI_FILE_BIND (builder, row, heading);
  FIT_UI_FILE_BIND (builder, row, title);
  FIT_UI_FILE_BIND (builder, row, address);
  FIT_UI_FILE_BIND (builder, row, message);
  FIT_UI_FILE_BIND (builder, row, values);
  FIT_UI_FILE_BIND (builder, row, old_value);
  FIT_UI_FILE_BIND (builder, row, new_value);
  FIT_UI_FILE_BIND (builder, row, choice);
  FIT_UI_FILE_BIND (builder, row, model_side);
  FIT_UI_FILE_BIND (builder, row, table_side);
  FIT_UI_FILE_BIND (builder, row, model_value);
  FIT_UI_FILE_BIND (builder, row, table_value);
  g_signal_connect (row->table_side, "toggled", G_CALLBACK (on_side_toggled), row);
  g_object_set_data_full (fit_ui_file_get (builder, "row"), "row", row, row_free);
  return g_object_ref (fit_ui_file_get (builder, "row"));
}

static guint
announce_row (GtkListItem *item, gpointer data)
{
  const GPtrArray *entries = ((Preview *) data)->import->entries;
  const FitImportEntry *entry = entries->pdata[gtk_list_item_get_position (item)];
  GtkWidget *line = gtk_widget_get_parent (gtk_list_item_get_child (item));
  g_autofree char *name = fit_facts_join (
      entry->terminal, entry->label, entry->message != NULL ? entry->message : entry->new_text);

  if (line != NULL)
    fit_accessible_set_name (line, name);
  G_STATIC_ASSERT (FIT_IMPORT_N_KINDS <= FIT_N_ROW_SHAPES);
  gtk_list_item_set_activatable (item, FALSE);
  return entry->kind;
}

static void
choose_all (Preview *preview, gboolean takes_table)
{
  g_autoptr (GList) rows = g_hash_table_get_keys (preview->rows);

  for (guint i = 0; i < preview->import->entries->len; i++)
    {
      FitImportEntry *entry = preview->import->entries->pdata[i];

      if (entry->kind == FIT_IMPORT_CONFLICT)
        entry->is_taken = takes_table;
    }
  for (const GList *link = rows; link != NULL; link = link->next)
    show_choice (link->data);
  update_apply (preview);
}

static void
on_keep_all (Preview *preview)
{
  choose_all (preview, FALSE);
}

static void
on_take_all (Preview *preview)
{
  choose_all (preview, TRUE);
}

/* The model may have changed while the dialog was open, which replaying finds out. */
static void
on_apply (Preview *preview)
{
  g_autoptr (FitSession) session = g_object_ref (preview->session);
  g_autoptr (FitChangeSet) changes = fit_import_collect_changes (preview->import);
  guint count = fit_change_set_get_size (changes);
  g_autofree char *text =
      g_strdup_printf (fit_ngettext ("Imported %u change", "Imported %u changes", count), count);

  gtk_window_destroy (preview->dialog);
  fit_session_replay (session, g_steal_pointer (&changes), text);
}

static void
on_choose_columns (Preview *preview)
{
  g_autoptr (FitSession) session = g_object_ref (preview->session);
  g_autoptr (FitTableImport) table = fit_table_import_ref (preview->table);

  gtk_window_destroy (preview->dialog);
  fit_table_import_choose_columns (table, session);
}

static void
show_summary (GtkBuilder *builder, const FitImport *import)
{
  g_autoptr (GString) summary = g_string_new (NULL);

  for (int i = 0; i < FIT_IMPORT_N_KINDS; i++)
    {
      /* The changes first, though they are last in the list. */
      FitImportKind kind = (FIT_IMPORT_CHANGE + i) % FIT_IMPORT_N_KINDS;
      g_autofree char *count = describe_count (kind, import->counts[kind]);

      if (import->counts[kind] > 0)
        fit_facts_append (summary, count);
    }
  gtk_label_set_text (fit_ui_file_get (builder, "summary"),
                      summary->len > 0 ? summary->str : _ ("Nothing has changed."));
  gtk_widget_set_visible (fit_ui_file_get (builder, "about_rejected"),
                          import->counts[FIT_IMPORT_REJECTED] > 0);
  gtk_widget_set_visible (fit_ui_file_get (builder, "about_conflicts"),
                          import->counts[FIT_IMPORT_CONFLICT] > 0);
  gtk_widget_set_visible (fit_ui_file_get (builder, "all_conflicts"),
                          import->counts[FIT_IMPORT_CONFLICT] > 1);
}

static void
fill_list (GtkListView *list, Preview *preview)
{
  static const FitRowMaker maker = { make_row, fill_row, announce_row, empty_row };
  GtkStringList *positions = gtk_string_list_new (NULL);
  g_autoptr (GtkNoSelection) model = NULL;

  /* The entries never move, so a row finds its own by its position. */
  for (guint i = 0; i < preview->import->entries->len; i++)
    gtk_string_list_append (positions, "");
  model = gtk_no_selection_new (G_LIST_MODEL (positions));
  fit_lazy_rows_set_up (list, &maker, preview, preview_release);
  gtk_list_view_set_model (list, GTK_SELECTION_MODEL (model));
}

void
fit_import_dialog_present (FitSession *session, FitTableImport *table, FitImport *import)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("spreadsheets/import-dialog");
  Preview *preview = g_rc_box_new0 (Preview);

  preview->session = g_object_ref (session);
  preview->table = fit_table_import_ref (table);
  preview->import = import;
  preview->rows = g_hash_table_new (NULL, NULL);
  FIT_UI_FILE_BIND (builder, preview, dialog);
  FIT_UI_FILE_BIND (builder, preview, apply);
  g_object_set_data_full (G_OBJECT (preview->dialog), "preview", g_rc_box_acquire (preview),
                          preview_release);

  adw_window_title_set_subtitle (fit_ui_file_get (builder, "title"), table->name);
  show_summary (builder, import);
  gtk_widget_set_visible (fit_ui_file_get (builder, "about_mapping"), table->is_remembered);
  gtk_widget_set_visible (fit_ui_file_get (builder, "choose_columns"),
                          table->mapping != NULL || import->is_made_by_hand);
  fill_list (fit_ui_file_get (builder, "list"), preview);
  fit_ui_file_connect (builder, "cancel", "clicked", G_CALLBACK (gtk_window_destroy),
                       preview->dialog);
  fit_ui_file_connect (builder, "apply", "clicked", G_CALLBACK (on_apply), preview);
  fit_ui_file_connect (builder, "choose_columns", "clicked", G_CALLBACK (on_choose_columns),
                       preview);
  fit_ui_file_connect (builder, "keep_all", "clicked", G_CALLBACK (on_keep_all), preview);
  fit_ui_file_connect (builder, "take_all", "clicked", G_CALLBACK (on_take_all), preview);
  update_apply (preview);

  gtk_window_set_default_size (
      preview->dialog, WIDTH,
      gtk_widget_get_height (GTK_WIDGET (fit_dialog_get_parent (session))) * 5 / 6);
  fit_dialog_present (preview->dialog, fit_dialog_get_parent (session));
}
