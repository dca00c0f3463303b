#include "app/tidy/fit-preview-list.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "app/workarounds/fit-list-tabbing.h"
#include "base/fit-facts.h"
#include "base/fit-signal.h"

struct _FitPreviewList
{
  GtkBox parent_instance;

  GtkLabel *summary;
  GtkListView *list;
  GtkStringList *lines; /* blank, as only their number counts */

  FitPreviewFunc describe;
  gpointer data;
  GHashTable *bound; /* the GtkListItem that show a line */
};

G_DEFINE_FINAL_TYPE (FitPreviewList, fit_preview_list, GTK_TYPE_BOX)

static void
on_setup (FitPreviewList *self, GtkListItem *place)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("tidy/preview-row");

  gtk_list_item_set_activatable (place, FALSE);
  gtk_list_item_set_child (place, fit_ui_file_get (builder, "row"));
}

static void
fill (gpointer place, gpointer unused, gpointer list)
{
  FitPreviewList *self = list;
  FitPreviewLine line = self->describe (self->data, gtk_list_item_get_position (place));
  char *const texts[] = { line.title, line.detail, line.warning };
  g_autofree char *name = fit_facts_join (line.title, line.detail, line.warning);
  GtkWidget *row = gtk_list_item_get_child (place);
  GtkWidget *label = gtk_widget_get_first_child (row);

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++, label = gtk_widget_get_next_sibling (label))
    {
      fit_plain_text_show_line (GTK_LABEL (label), texts[i]);
      g_free (texts[i]);
    }
  if (gtk_widget_get_parent (row) != NULL)
    fit_accessible_set_name (gtk_widget_get_parent (row), name);
}

static void
on_bind (FitPreviewList *self, GtkListItem *place)
{
  fill (place, NULL, self);
  g_hash_table_add (self->bound, place);
}

static void
on_unbind (FitPreviewList *self, GtkListItem *place)
{
  g_hash_table_remove (self->bound, place);
}

static void
fit_preview_list_finalize (GObject *object)
{
  FitPreviewList *self = FIT_PREVIEW_LIST (object);

  g_hash_table_unref (self->bound);
  g_object_unref (self->lines);
  G_OBJECT_CLASS (fit_preview_list_parent_class)->finalize (object);
}

static void
fit_preview_list_class_init (FitPreviewListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_preview_list_finalize;
}

static void
fit_preview_list_init (FitPreviewList *self)
{
  self->lines = gtk_string_list_new (NULL);
  self->bound = g_hash_table_new (NULL, NULL);
}

FitPreviewList *
fit_preview_list_new (FitPreviewFunc describe, gpointer data)
{
  FitPreviewList *self = g_object_new (FIT_TYPE_PREVIEW_LIST, NULL);
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_PREVIEW_LIST, "tidy/preview-list");
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkNoSelection) model =
      gtk_no_selection_new (G_LIST_MODEL (g_object_ref (self->lines)));

  self->describe = describe;
  self->data = data;
  FIT_UI_FILE_BIND (builder, self, summary);
  FIT_UI_FILE_BIND (builder, self, list);
  fit_signal_follow (self, factory, "setup", G_CALLBACK (on_setup));
  fit_signal_follow (self, factory, "bind", G_CALLBACK (on_bind));
  fit_signal_follow (self, factory, "unbind", G_CALLBACK (on_unbind));
  gtk_list_view_set_factory (self->list, factory);
  gtk_list_view_set_model (self->list, GTK_SELECTION_MODEL (model));
  fit_list_tabbing_mend (self->list);
  return self;
}

/* Making a row costs far more than wording it, so they stay while their number does. */
static void
show (FitPreviewList *self, guint n_lines, const char *summary, gboolean is_refusal)
{
  guint n_before = g_list_model_get_n_items (G_LIST_MODEL (self->lines));
  g_autofree const char **blanks = NULL;

  fit_plain_text_show (self->summary, summary);
  fit_style_set_class (self->summary, "error", is_refusal);
  if (n_lines == n_before)
    {
      g_hash_table_foreach (self->bound, fill, self);
      return;
    }
  blanks = g_new0 (const char *, n_lines + 1);
  for (guint i = 0; i < n_lines; i++)
    blanks[i] = "";
  gtk_string_list_splice (self->lines, 0, n_before, blanks);
}

void
fit_preview_list_show (FitPreviewList *self, guint n_lines, const char *summary)
{
  show (self, n_lines, summary, FALSE);
}

void
fit_preview_list_refuse (FitPreviewList *self, guint n_lines, const char *reason)
{
  show (self, n_lines, reason, TRUE);
}
