#include "app/others/fit-other-row.h"

#include "app/pictures/fit-thumbnail.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-lazy-row.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-i18n.h"
#include "base/fit-signal.h"
#include "base/fit-text.h"

#define PRODUCT_PICTURE_PX 72
#define ELEMENT_PICTURE_PX 48

struct _FitOtherRow
{
  GtkBox parent_instance;
  GtkListItem *item; /* NULL while it stands for none */

  GtkButton *expander;
  FitThumbnail *thumbnail;
  GtkLabel *title;
  GtkLabel *facts;
};

G_DEFINE_FINAL_TYPE (FitOtherRow, fit_other_row, GTK_TYPE_BOX)

typedef struct
{
  FitOtherList *lines;
  FitThumbnails *thumbnails;
} Source;

static void
on_expander_clicked (FitOtherRow *self)
{
  if (self->item != NULL)
    gtk_widget_activate_action (GTK_WIDGET (self), "others.expand", "u",
                                gtk_list_item_get_position (self->item));
}

static void
fit_other_row_class_init (FitOtherRowClass *klass)
{
  g_type_ensure (FIT_TYPE_THUMBNAIL);
}

static void
fit_other_row_init (FitOtherRow *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_OTHER_ROW, "others/other-row");

  FIT_UI_FILE_BIND (builder, self, expander);
  FIT_UI_FILE_BIND (builder, self, thumbnail);
  FIT_UI_FILE_BIND (builder, self, title);
  FIT_UI_FILE_BIND (builder, self, facts);
  fit_signal_follow (self, self->expander, "clicked", G_CALLBACK (on_expander_clicked));
}

static GtkWidget *
make (gpointer source)
{
  return g_object_ref_sink (g_object_new (FIT_TYPE_OTHER_ROW, NULL));
}

static void
fill (GtkWidget *contents, GtkListItem *item, gpointer data)
{
  FitOtherRow *self = FIT_OTHER_ROW (contents);
  const Source *source = data;
  FitOtherLine line = fit_other_list_get_line (source->lines, gtk_list_item_get_position (item));
  gboolean can_expand = line.element == NULL && line.elements->len > 1;
  g_autofree char *title = fit_other_line_dup_title (&line);
  g_autofree char *facts = fit_other_line_describe (&line);
  g_autofree char *name = NULL;

  self->item = item;
  fit_plain_text_show_line (self->title, title);
  fit_plain_text_show_line (self->facts, facts);
  fit_thumbnail_set_size (self->thumbnail,
                          line.element != NULL ? ELEMENT_PICTURE_PX : PRODUCT_PICTURE_PX);
  gtk_widget_set_margin_start (GTK_WIDGET (self->thumbnail),
                               line.element != NULL ? PRODUCT_PICTURE_PX - ELEMENT_PICTURE_PX : 0);
  fit_thumbnail_show (self->thumbnail, source->thumbnails,
                      line.element != NULL ? line.element : line.elements->pdata[0]);
  gtk_widget_set_visible (GTK_WIDGET (self->expander), can_expand);
  gtk_button_set_icon_name (self->expander,
                            line.is_expanded ? "pan-up-symbolic" : "pan-down-symbolic");
  /* Translators: the button that lists the objects of one type or name, which is %s. */
  name = g_strdup_printf (_ ("%s, one by one"), gtk_label_get_text (self->title));
  fit_accessible_set_name (self->expander, name);
  gtk_accessible_update_state (GTK_ACCESSIBLE (self->expander), GTK_ACCESSIBLE_STATE_EXPANDED,
                               line.is_expanded, -1);
}

static void
empty (GtkWidget *contents, gpointer source)
{
  FIT_OTHER_ROW (contents)->item = NULL;
}

static guint
announce (GtkListItem *item, gpointer data)
{
  FitOtherLine line =
      fit_other_list_get_line (((Source *) data)->lines, gtk_list_item_get_position (item));
  GtkWidget *row = gtk_widget_get_parent (gtk_list_item_get_child (item));
  g_autofree char *title = fit_other_line_dup_title (&line);
  g_autofree char *name = fit_text_printable (title);
  g_autofree char *facts = fit_other_line_describe (&line);
  g_autofree char *description = fit_text_printable (facts);

  if (row != NULL)
    {
      fit_accessible_set_name (row, name);
      fit_accessible_set_description (row, description);
    }
  return line.element != NULL;
}

static void
source_free (gpointer data)
{
  g_object_unref (((Source *) data)->lines);
  g_object_unref (((Source *) data)->thumbnails);
  g_free (data);
}

void
fit_other_rows_set_up (GtkListView *list, FitOtherList *lines, FitThumbnails *thumbnails)
{
  static const FitRowMaker maker = { make, fill, announce, empty };
  const Source source = { g_object_ref (lines), g_object_ref (thumbnails) };

  fit_lazy_rows_set_up (list, &maker, g_memdup2 (&source, sizeof source), source_free);
}
