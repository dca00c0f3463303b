#include "geometry/drawing/fit-picture.h"

#include <cairo-svg.h>

#include "base/fit-error.h"
#include "base/fit-file-identity.h"
#include "base/fit-path.h"
#include "model/document/fit-file-sort.h"

FitPicture *
fit_picture_new (FitPicture contents)
{
  contents.language = fit_language_get_current ();
  return g_memdup2 (&contents, sizeof contents);
}

void
fit_picture_free (FitPicture *self)
{
  if (self->free_data != NULL)
    self->free_data (self->data);
  g_clear_pointer (&self->png, g_bytes_unref);
  g_free (self);
}

void
fit_picture_draw (const FitPicture *self, cairo_t *cr)
{
  fit_language_push (self->language);
  cairo_save (cr);
  cairo_new_path (cr);
  self->draw (self, cr);
  cairo_restore (cr);
  fit_language_pop ();
}

static cairo_status_t
append_bytes (void *array, const unsigned char *bytes, unsigned int length)
{
  g_byte_array_append (array, bytes, length);
  return CAIRO_STATUS_SUCCESS;
}

static GBytes *
finish (GByteArray *bytes, cairo_status_t status)
{
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes (bytes);
  g_byte_array_unref (bytes);
  return NULL;
}

GBytes *
fit_picture_encode_surface (cairo_surface_t *surface)
{
  GByteArray *bytes = g_byte_array_new ();

  return finish (bytes, cairo_surface_write_to_png_stream (surface, append_bytes, bytes));
}

static cairo_status_t
paint (const FitPicture *self, cairo_surface_t *surface, double scale)
{
  g_autoptr (cairo_t) cr = cairo_create (surface);

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  cairo_scale (cr, scale, scale);
  fit_picture_draw (self, cr);
  return cairo_status (cr);
}

GBytes *
fit_picture_encode (const FitPicture *self, FitPictureFormat format, double detail)
{
  g_autoptr (cairo_surface_t) surface = NULL;
  GByteArray *bytes;
  cairo_status_t status;

  if (format == FIT_PICTURE_PNG)
    {
      surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) lround (self->width * detail),
                                            (int) lround (self->height * detail));
      return paint (self, surface, detail) == CAIRO_STATUS_SUCCESS
                 ? fit_picture_encode_surface (surface)
                 : NULL;
    }
  bytes = g_byte_array_new ();
  surface = cairo_svg_surface_create_for_stream (append_bytes, bytes, self->width, self->height);
  status = paint (self, surface, 1);
  cairo_surface_finish (surface);
  return finish (bytes, status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status (surface));
}

gboolean
fit_picture_check_destination (const char *path, const char *const *inputs, gsize n_inputs,
                               FitPictureFormat *format, GError **error)
{
  for (gsize i = 0; i < n_inputs; i++)
    if (fit_file_identity_is_same (inputs[i], path))
      return fit_fail (error, FIT_ERROR_INVALID, "%s",
                       _ ("The picture is made from that file. Choose another name for it."));
  *format = fit_path_has_extension (path, "svg") ? FIT_PICTURE_SVG : FIT_PICTURE_PNG;
  return fit_file_sort_of_name (path) == FIT_FILE_PICTURE ||
         fit_fail (error, FIT_ERROR_INVALID, "%s",
                   _ ("The name of a picture must end in .png or .svg."));
}
