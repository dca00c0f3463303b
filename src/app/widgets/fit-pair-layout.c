#include "app/widgets/fit-pair-layout.h"

#include "app/widgets/fit-measure.h"
#include "app/widgets/fit-style.h"

#define CONTROL_WIDTH 300
/* Where that leaves the label too little, the control takes a share, down to this. */
#define LEAST_CONTROL_WIDTH 220
#define CONTROL_PERCENT 56
#define TEXT_PERCENT 66
#define LEAST_LABEL_WIDTH 150
#define COLUMN_GAP 12
#define BUTTON_GAP 4
#define LINE_GAP 2
/* A flat button has a margin of its own, which a control underneath it matches. */
#define END_INSET 8
/* A label stays level with the first line of a tall control. */
#define LINE_HEIGHT 34

enum
{
  LABEL,
  CONTROL,
  BUTTON,
  N_PARTS
};

struct _FitPairLayout
{
  GtkLayoutManager parent_instance;
};

G_DEFINE_FINAL_TYPE (FitPairLayout, fit_pair_layout, GTK_TYPE_LAYOUT_MANAGER)

static void
list_parts (GtkWidget *widget, GtkWidget *parts[N_PARTS])
{
  GtkWidget *child = gtk_widget_get_first_child (widget);

  for (guint i = 0; i < N_PARTS; i++)
    {
      parts[i] = child != NULL && gtk_widget_should_layout (child) ? child : NULL;
      if (child != NULL)
        child = gtk_widget_get_next_sibling (child);
    }
}

static int
least_total_width (GtkWidget *parts[N_PARTS])
{
  int first_line =
      fit_measure_least_width (parts[LABEL]) + BUTTON_GAP + fit_measure_least_width (parts[BUTTON]);
  int control = fit_measure_least_width (parts[CONTROL]) + END_INSET;

  return MAX (first_line, control);
}

/* Returns the height. */
static int
arrange (GtkWidget *parts[N_PARTS], int width, GtkAllocation boxes[N_PARTS])
{
  int button = fit_measure_least_width (parts[BUTTON]);
  int before_button = width - (button > 0 ? button + BUTTON_GAP : 0);
  int share =
      CLAMP (before_button * CONTROL_PERCENT / 100, fit_style_scale_with_text (LEAST_CONTROL_WIDTH),
             fit_style_scale_with_text (CONTROL_WIDTH));
  int control = MAX (fit_measure_least_width (parts[CONTROL]), share);
  int label = before_button - control - COLUMN_GAP;
  gboolean is_stacked = label < MAX (fit_measure_least_width (parts[LABEL]),
                                     fit_style_scale_with_text (LEAST_LABEL_WIDTH));

  /* Plain text wraps, and needs no line of its own. */
  if (is_stacked && GTK_IS_LABEL (parts[CONTROL]))
    {
      before_button = width - END_INSET;
      control = MAX (fit_measure_least_width (parts[CONTROL]), before_button * TEXT_PERCENT / 100);
      label = before_button - control - COLUMN_GAP;
      is_stacked = label < fit_measure_least_width (parts[LABEL]);
    }
  boxes[LABEL] = (GtkAllocation){ .width = is_stacked ? before_button : label };
  boxes[CONTROL] = (GtkAllocation){ .x = is_stacked ? 0 : before_button - control,
                                    .width = is_stacked ? width - END_INSET : control };
  boxes[BUTTON] = (GtkAllocation){ .x = width - button, .width = button };
  for (guint i = 0; i < N_PARTS; i++)
    {
      int height = fit_measure_least_height (parts[i], boxes[i].width);

      boxes[i].height = MAX (height, LINE_HEIGHT);
    }

  if (is_stacked && fit_measure_least_width (parts[CONTROL]) > 0)
    boxes[CONTROL].y = boxes[LABEL].height + LINE_GAP;
  return MAX (boxes[LABEL].height, boxes[CONTROL].y + boxes[CONTROL].height);
}

static GtkSizeRequestMode
fit_pair_layout_get_request_mode (GtkLayoutManager *manager, GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
fit_pair_layout_measure (GtkLayoutManager *manager, GtkWidget *widget, GtkOrientation orientation,
                         int for_size, int *minimum, int *natural, int *minimum_baseline,
                         int *natural_baseline)
{
  GtkWidget *parts[N_PARTS];
  GtkAllocation boxes[N_PARTS];
  int least;

  list_parts (widget, parts);
  least = least_total_width (parts);
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    {
      *minimum = least;
      *natural = MAX (least, 2 * CONTROL_WIDTH);
    }
  else
    *minimum = *natural = arrange (parts, for_size < 0 ? G_MAXSHORT : MAX (for_size, least), boxes);
}

static void
fit_pair_layout_allocate (GtkLayoutManager *manager, GtkWidget *widget, int width, int height,
                          int baseline)
{
  GtkWidget *parts[N_PARTS];
  GtkAllocation boxes[N_PARTS];

  list_parts (widget, parts);
  arrange (parts, width, boxes);
  for (guint i = 0; i < N_PARTS; i++)
    {
      if (gtk_widget_get_direction (widget) == GTK_TEXT_DIR_RTL)
        boxes[i].x = width - boxes[i].x - boxes[i].width;
      if (parts[i] != NULL)
        gtk_widget_size_allocate (parts[i], &boxes[i], -1);
    }
}

static void
fit_pair_layout_class_init (FitPairLayoutClass *klass)
{
  GTK_LAYOUT_MANAGER_CLASS (klass)->get_request_mode = fit_pair_layout_get_request_mode;
  GTK_LAYOUT_MANAGER_CLASS (klass)->measure = fit_pair_layout_measure;
  GTK_LAYOUT_MANAGER_CLASS (klass)->allocate = fit_pair_layout_allocate;
}

static void
fit_pair_layout_init (FitPairLayout *self)
{
}
