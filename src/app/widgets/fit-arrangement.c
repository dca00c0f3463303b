#include "app/widgets/fit-arrangement.h"

#include "app/widgets/fit-measure.h"
#include "app/widgets/fit-style.h"

/* The least at which a label and its control share a line. */
#define LEAST_COLUMN_WIDTH 460
#define COLUMN_GAP 18
#define CARD_GAP 12
#define LEAST_WIDE_HEAD 560
#define PICTURE_GAP 14
#define TITLE_GAP 4
#define NOTE_GAP 12
#define MAX_CHILDREN 3

typedef struct
{
  int (*least_width) (GtkWidget **children);
  /* Returns the height. */
  int (*arrange) (GtkWidget **children, int width, GtkAllocation *boxes);
} Arrangement;

static GtkAllocation
place (GtkWidget *child, int x, int y, int width)
{
  return (GtkAllocation){ x, y, width, fit_measure_least_height (child, width) };
}

static int
least_stacked_width (GtkWidget **children)
{
  return MAX (fit_measure_least_width (children[0]), fit_measure_least_width (children[1]));
}

static int
arrange_columns (GtkWidget **children, int width, GtkAllocation *boxes)
{
  int half = (width - COLUMN_GAP) / 2;

  if (half < MAX (fit_style_scale_with_text (LEAST_COLUMN_WIDTH), least_stacked_width (children)))
    {
      boxes[0] = place (children[0], 0, 0, width);
      boxes[1] =
          place (children[1], 0, boxes[0].height > 0 ? boxes[0].height + CARD_GAP : 0, width);
      return boxes[1].y + boxes[1].height;
    }
  boxes[0] = place (children[0], 0, 0, half);
  boxes[1] = place (children[1], boxes[0].height > 0 ? width - half : 0, 0, half);
  /* Tab takes siblings by the height of their centres, and only then from left to right. */
  boxes[0].height = boxes[1].height = MAX (boxes[0].height, boxes[1].height);
  return boxes[0].height;
}

static int
get_indent (GtkWidget *picture)
{
  return gtk_widget_should_layout (picture) ? fit_measure_least_width (picture) + PICTURE_GAP : 0;
}

static int
least_head_width (GtkWidget **children)
{
  return MAX (fit_measure_least_width (children[1]),
              get_indent (children[0]) + fit_measure_least_width (children[2]));
}

static int
arrange_head (GtkWidget **children, int width, GtkAllocation *boxes)
{
  int indent = get_indent (children[0]);
  gboolean is_wide = width >= MAX (fit_style_scale_with_text (LEAST_WIDE_HEAD),
                                   indent + fit_measure_least_width (children[1]));
  int below_title;

  boxes[1] = place (children[1], is_wide ? indent : 0, 0, is_wide ? width - indent : width);
  below_title = boxes[1].height + TITLE_GAP;
  boxes[0] =
      place (children[0], 0, is_wide ? 0 : below_title, fit_measure_least_width (children[0]));
  boxes[2] = place (children[2], indent, below_title, width - indent);
  return MAX (boxes[0].y + boxes[0].height, boxes[2].y + boxes[2].height);
}

static int
natural_width (GtkWidget *child)
{
  int natural;

  gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &natural, NULL, NULL);
  return natural;
}

static int
arrange_note (GtkWidget **children, int width, GtkAllocation *boxes)
{
  int text = natural_width (children[0]);
  int button = MIN (natural_width (children[1]), width);

  if (text + NOTE_GAP + button > width)
    {
      boxes[0] = place (children[0], 0, 0, width);
      boxes[1] = place (children[1], 0, boxes[0].height, button);
      return boxes[1].y + boxes[1].height;
    }
  boxes[0] = place (children[0], 0, 0, text);
  boxes[1] = place (children[1], text + NOTE_GAP, 0, button);
  boxes[0].height = boxes[1].height = MAX (boxes[0].height, boxes[1].height);
  return boxes[0].height;
}

static const Arrangement *
prepare (GtkWidget *widget, GtkWidget *children[MAX_CHILDREN])
{
  GtkWidget *child = gtk_widget_get_first_child (widget);

  for (guint i = 0; i < MAX_CHILDREN && child != NULL; i++)
    {
      children[i] = child;
      child = gtk_widget_get_next_sibling (child);
    }
  return g_object_get_data (G_OBJECT (gtk_widget_get_layout_manager (widget)), "arrangement");
}

static GtkSizeRequestMode
get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
         int *minimum_baseline, int *natural_baseline)
{
  GtkWidget *children[MAX_CHILDREN] = { NULL };
  const Arrangement *arrangement = prepare (widget, children);
  int least = arrangement->least_width (children);
  GtkAllocation boxes[MAX_CHILDREN];

  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *minimum = *natural = least;
  else
    *minimum = *natural =
        arrangement->arrange (children, for_size < 0 ? G_MAXSHORT : MAX (for_size, least), boxes);
}

static void
allocate (GtkWidget *widget, int width, int height, int baseline)
{
  GtkWidget *children[MAX_CHILDREN] = { NULL };
  GtkAllocation boxes[MAX_CHILDREN];

  prepare (widget, children)->arrange (children, width, boxes);
  for (guint i = 0; i < MAX_CHILDREN && children[i] != NULL; i++)
    {
      if (gtk_widget_get_direction (widget) == GTK_TEXT_DIR_RTL)
        boxes[i].x = width - boxes[i].x - boxes[i].width;
      if (gtk_widget_should_layout (children[i]))
        gtk_widget_size_allocate (children[i], &boxes[i], -1);
    }
}

static GtkLayoutManager *
layout_new (const Arrangement *arrangement)
{
  GtkLayoutManager *layout = gtk_custom_layout_new (get_request_mode, measure, allocate);

  g_object_set_data (G_OBJECT (layout), "arrangement", (gpointer) arrangement);
  return layout;
}

GtkLayoutManager *
fit_arrangement_new_columns (void)
{
  static const Arrangement columns = { least_stacked_width, arrange_columns };

  return layout_new (&columns);
}

GtkLayoutManager *
fit_arrangement_new_head (void)
{
  static const Arrangement head = { least_head_width, arrange_head };

  return layout_new (&head);
}

GtkLayoutManager *
fit_arrangement_new_note (void)
{
  static const Arrangement note = { least_stacked_width, arrange_note };

  return layout_new (&note);
}
