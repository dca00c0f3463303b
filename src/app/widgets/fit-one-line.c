#include "app/widgets/fit-one-line.h"

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-plain-text.h"

struct _FitOneLine
{
  GtkWidget parent_instance;
  char *text;
  PangoEllipsizeMode ellipsize;
};

G_DEFINE_FINAL_TYPE (FitOneLine, fit_one_line, GTK_TYPE_WIDGET)

static PangoLayout *
lay_out (FitOneLine *self)
{
  PangoLayout *layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), self->text);

  fit_plain_text_set_language (GTK_WIDGET (self));
  pango_layout_set_ellipsize (layout, self->ellipsize);
  pango_layout_set_width (layout, gtk_widget_get_width (GTK_WIDGET (self)) * PANGO_SCALE);
  return layout;
}

/* The style sheet gives it its height. A taller font only has more space around its glyphs. */
static void
fit_one_line_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  g_autoptr (PangoLayout) layout = lay_out (FIT_ONE_LINE (widget));
  int height, top;

  pango_layout_get_pixel_size (layout, NULL, &height);
  top = (gtk_widget_get_height (widget) - height) / 2;
  gtk_snapshot_render_layout (snapshot, gtk_widget_get_style_context (widget), 0, top, layout);
}

static void
fit_one_line_finalize (GObject *object)
{
  g_free (FIT_ONE_LINE (object)->text);
  G_OBJECT_CLASS (fit_one_line_parent_class)->finalize (object);
}

static void
fit_one_line_class_init (FitOneLineClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_one_line_finalize;
  GTK_WIDGET_CLASS (klass)->snapshot = fit_one_line_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "one-line");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_LABEL);
}

static void
fit_one_line_init (FitOneLine *self)
{
  self->text = g_strdup ("");
  self->ellipsize = PANGO_ELLIPSIZE_END;
  gtk_widget_hide (GTK_WIDGET (self));
}

void
fit_one_line_set_ellipsize (FitOneLine *self, PangoEllipsizeMode mode)
{
  self->ellipsize = mode;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
fit_one_line_set_text (FitOneLine *self, const char *text)
{
  if (g_str_equal (self->text, text))
    return;
  g_free (self->text);
  self->text = g_strdup (text);
  fit_accessible_set_name (self, text);
  gtk_widget_set_visible (GTK_WIDGET (self), *text != '\0');
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

const char *
fit_one_line_get_text (FitOneLine *self)
{
  return self->text;
}

gboolean
fit_one_line_is_cut_short (FitOneLine *self)
{
  g_autoptr (PangoLayout) layout = lay_out (self);

  return pango_layout_is_ellipsized (layout);
}
