#include "review/bcf/fit-bcf-views.h"

#include "base/fit-text.h"
#include "geometry/drawing/fit-picture.h"
#include "ifc/fit-global-id.h"
#include "review/bcf/fit-markup.h"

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
  char *project; /* its GlobalId; this and the next may be NULL */
  char *date;    /* of the model, as XML Schema writes it */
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

/* BCF asks for the time stamp in the model's own header. Without one, the file's time serves. */
static gint64
find_time (FitDocument *document, const FitRecords *model)
{
  g_autofree char *stamp = fit_step_file_dup_time_stamp (fit_step_store_get_file (model->store));
  const char *path = fit_document_get_path (document);
  gint64 time = fit_markup_parse_time (stamp);

  return time == 0 && path != NULL ? fit_file_stamp_take (path).modified_ns / 1000 : time;
}

FitBcfViews *
fit_bcf_views_new (FitDocument *document, GCancellable *cancellable)
{
  FitBcfViews *self = g_new (FitBcfViews, 1);
  FitRecords *model = fit_document_get_records (document);
  g_autoptr (FitStepRecord) project =
      fit_records_get (model, fit_records_find_first (model, "IfcProject"));
  g_autofree char *id = fit_records_dup_text (model, project, "GlobalId");
  gint64 time = find_time (document, model);

  self->project = id != NULL && fit_global_id_is_valid (id) ? g_steal_pointer (&id) : NULL;
  self->date = time > 0 ? fit_markup_format_time (time) : NULL;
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
  g_free (self->date);
  g_free (self->project);
  g_free (self);
}

void
fit_bcf_views_describe_model (const FitBcfViews *self, const char *file_name, xmlDoc *markup,
                              FitBcfVersion version)
{
  g_autoptr (GPtrArray) files = fit_markup_list (markup, FIT_MARKUP_FILES);
  xmlNode *file = files->len > 0 ? files->pdata[0] : NULL;
  g_autofree char *listed = fit_tree_dup_text (file, "Filename");
  g_autofree char *name = file_name != NULL ? fit_text_printable (file_name) : NULL;
  const char *element;

  if (self == NULL && name == NULL)
    return;
  if (file == NULL)
    {
      xmlNode *parent = fit_markup_ensure_list (markup, FIT_MARKUP_FILES, version, &element);

      file = fit_tree_add (parent, element, NULL);
      if (name != NULL)
        fit_tree_add (file, "Filename", name);
    }
  else if (g_strcmp0 (listed, name) != 0 || xmlChildElementCount (file) != 1 ||
           file->properties != NULL)
    return;
  if (self != NULL)
    fit_tree_set_attribute (file, "IfcProject", self->project);
  if (self != NULL && self->date != NULL)
    fit_tree_add (file, "Date", self->date);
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
  *camera = (FitBcfCamera){ eye.origin, fit_vector_scale (eye.z, -1), eye.y };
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
