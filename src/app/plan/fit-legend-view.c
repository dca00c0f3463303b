#include "app/plan/fit-legend-view.h"

#include "app/pictures/fit-drawing-style.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"

#define CATEGORY_KEY "fit-category"
/* Four lines and a half, which shows that there is more. */
#define MAX_HEIGHT 112

static void
draw_glyph (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer user_data)
{
  FitPen pen = fit_drawing_style_get_pen (GTK_WIDGET (area), cr);

  fit_category_draw (g_object_get_data (G_OBJECT (area), CATEGORY_KEY), &pen, width / 2.0,
                     height / 2.0);
}

static GtkFlowBoxChild *
add_entry (GtkFlowBox *box, guint index)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("plan/legend-entry");
  GtkDrawingArea *glyph = fit_ui_file_get (builder, "glyph");
  GtkActionable *button = fit_ui_file_get (builder, "button");

  gtk_drawing_area_set_content_width (glyph, fit_style_scale_with_text (20));
  gtk_drawing_area_set_draw_func (glyph, draw_glyph, NULL, NULL);
  fit_drawing_style_follow_style (GTK_WIDGET (glyph));
  gtk_actionable_set_action_target (button, "u", index);
  gtk_actionable_set_action_name (button, "plan.select-entry");
  gtk_flow_box_append (box, fit_ui_file_get (builder, "entry"));
  return fit_ui_file_get (builder, "entry");
}

static void
fill_entry (GtkFlowBoxChild *child, const FitLegendEntry *entry)
{
  GtkWidget *button = gtk_flow_box_child_get_child (child);
  GtkWidget *glyph = gtk_widget_get_first_child (gtk_button_get_child (GTK_BUTTON (button)));
  g_autofree char *text = fit_legend_entry_describe (entry, fit_language_get_second ());

  g_object_set_data (G_OBJECT (glyph), CATEGORY_KEY, (gpointer) entry->category);
  gtk_widget_queue_draw (glyph);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_next_sibling (glyph)), text);
  fit_accessible_set_name (button, text);
}

void
fit_legend_view_show (GtkFlowBox *box, const FitLegend *legend)
{
  guint count = legend != NULL ? legend->entries->len : 0;
  GtkFlowBoxChild *child;

  while ((child = gtk_flow_box_get_child_at_index (box, (int) count)) != NULL)
    gtk_flow_box_remove (box, GTK_WIDGET (child));
  for (guint i = 0; i < count; i++)
    {
      child = gtk_flow_box_get_child_at_index (box, (int) i);
      fill_entry (child != NULL ? child : add_entry (box, i),
                  &g_array_index (legend->entries, FitLegendEntry, i));
    }
}

static GtkSizeRequestMode
get_request_mode (GtkWidget *frame)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* A scrolled window does not ask its child for the height at a given width. */
static void
measure (GtkWidget *frame, GtkOrientation orientation, int for_size, int *minimum, int *natural,
         int *minimum_baseline, int *natural_baseline)
{
  GtkWidget *scroller = gtk_widget_get_first_child (frame);
  int wanted;

  gtk_widget_measure (scroller, orientation, -1, minimum, natural, NULL, NULL);
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    return;
  gtk_widget_measure (gtk_scrolled_window_get_child (GTK_SCROLLED_WINDOW (scroller)), orientation,
                      for_size, NULL, &wanted, NULL, NULL);
  *natural = CLAMP (wanted, *minimum, fit_style_scale_with_text (MAX_HEIGHT));
}

static void
allocate (GtkWidget *frame, int width, int height, int baseline)
{
  gtk_widget_allocate (gtk_widget_get_first_child (frame), width, height, -1, NULL);
}

void
fit_legend_view_limit_height (AdwBin *frame)
{
  gtk_widget_set_layout_manager (GTK_WIDGET (frame),
                                 gtk_custom_layout_new (get_request_mode, measure, allocate));
}
