#include "review/bcf/fit-bcf-views.h"

#include "geometry/drawing/fit-picture.h"

#define SNAPSHOT_WIDTH 400
#define SNAPSHOT_HEIGHT 300
#define SNAPSHOT_MARGIN 20
/* In diagonals of the shape: with a field of 60°, it then fills about half of the view. */
#define CAMERA_DISTANCE 1.8
#define LEAST_DISTANCE 0.8

/* What the terminals of one type share. */
typedef struct
{
  FitFigureSource source;
  gboolean is_read;
  FitEye eye;
  GBytes *snapshot; /* NULL until it is asked for */
} Look;

typedef struct
{
  Look *look;
  guint64 element; /* the record that has a place in the model */
} View;

struct FitBcfViews
{
  FitBcfModel model;
  FitShapeReader *reader;
  GHashTable *looks; /* by the record of the type, or else of the terminal */
  GHashTable *views; /* by key */
};

static void
look_free (gpointer data)
{
  g_clear_pointer (&((Look *) data)->snapshot, g_bytes_unref);
  g_free (data);
}

FitBcfViews *
fit_bcf_views_new (FitDocument *document, GCancellable *cancellable)
{
  FitBcfViews *self = g_new (FitBcfViews, 1);

  self->model = fit_bcf_model_read (document);
  self->reader = fit_shape_reader_new (document, cancellable);
  self->looks = g_hash_table_new_full (NULL, NULL, NULL, look_free);
  self->views = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  return self;
}

void
fit_bcf_views_free (FitBcfViews *self)
{
  g_hash_table_unref (self->views);
  g_hash_table_unref (self->looks);
  fit_shape_reader_free (self->reader);
  fit_bcf_model_clear (&self->model);
  g_free (self);
}

const FitBcfModel *
fit_bcf_views_get_model (const FitBcfViews *self)
{
  return self != NULL ? &self->model : NULL;
}

void
fit_bcf_views_want (FitBcfViews *self, const FitTerminal *terminal)
{
  const FitTerminal *model = terminal->type != NULL ? terminal->type : terminal;
  const FitTerminal *element = terminal->occurrences != NULL && terminal->occurrences->len > 0
                                   ? terminal->occurrences->pdata[0]
                                   : terminal;
  View view = { g_hash_table_lookup (self->looks, GSIZE_TO_POINTER (model->record)),
                element->record };

  if (view.look == NULL)
    {
      view.look = g_memdup2 (&(Look){ fit_figure_source_of (model) }, sizeof (Look));
      g_hash_table_insert (self->looks, GSIZE_TO_POINTER (model->record), view.look);
    }
  g_hash_table_insert (self->views, g_strdup (terminal->key), g_memdup2 (&view, sizeof view));
}

static View *
find_view (FitBcfViews *self, const char *terminal)
{
  return self != NULL ? g_hash_table_lookup (self->views, terminal) : NULL;
}

static FitFigure *
read_figure (FitBcfViews *self, Look *look)
{
  FitFigure *figure = fit_figure_source_read (&look->source, self->reader);

  look->eye = figure != NULL ? fit_figure_get_best_eye (figure) : (FitEye){ G_PI / 6, G_PI / 6 };
  look->is_read = TRUE;
  return figure;
}

static void
copy_vector (double *to, FitVector from)
{
  to[0] = from.x;
  to[1] = from.y;
  to[2] = from.z;
}

gboolean
fit_bcf_views_find_camera (FitBcfViews *self, const char *terminal, FitBcfCamera *camera)
{
  View *view = find_view (self, terminal);
  G_GNUC_UNUSED g_autoptr (FitFigure) figure = NULL;
  FitBounds box = { 0 };
  FitTransform place, upright, eye;

  if (view == NULL || !fit_shape_reader_read_placement (self->reader, view->element, &place))
    return FALSE;
  if (!view->look->is_read)
    figure = read_figure (self, view->look);
  fit_shape_reader_read_box (self->reader, view->element, &box);
  upright = fit_shape_reader_find_upright (&place);
  eye = fit_eye_get_axes (view->look->eye);
  eye.y = fit_transform_point_back (&upright, eye.y);
  eye.z = fit_transform_point_back (&upright, eye.z);
  eye.origin = fit_vector_advance (
      fit_bounds_get_centre (&box), eye.z,
      fmax (CAMERA_DISTANCE * fit_vector_distance (box.low, box.high), LEAST_DISTANCE));
  eye = fit_transform_combine (&place, &eye);
  copy_vector (camera->position, eye.origin);
  copy_vector (camera->direction, fit_vector_scale (eye.z, -1));
  copy_vector (camera->up, eye.y);
  return TRUE;
}

static void
draw_with_margin (const FitPicture *self, cairo_t *cr)
{
  cairo_translate (cr, SNAPSHOT_MARGIN, SNAPSHOT_MARGIN);
  fit_picture_draw (self->data, cr);
}

GBytes *
fit_bcf_views_get_snapshot (FitBcfViews *self, const char *terminal)
{
  View *view = find_view (self, terminal);

  if (view != NULL && view->look->snapshot == NULL)
    {
      g_autoptr (FitFigure) figure = read_figure (self, view->look);
      g_autoptr (FitPicture) inner = fit_picture_of_terminal (
          figure, view->look->source.icon, SNAPSHOT_WIDTH - 2 * SNAPSHOT_MARGIN,
          SNAPSHOT_HEIGHT - 2 * SNAPSHOT_MARGIN, 1);
      g_autoptr (FitPicture) picture = fit_picture_new (
          (FitPicture){ SNAPSHOT_WIDTH, SNAPSHOT_HEIGHT, .draw = draw_with_margin, .data = inner });

      view->look->snapshot = fit_picture_encode (picture, FIT_PICTURE_PNG, 1);
    }
  return view != NULL ? view->look->snapshot : NULL;
}
