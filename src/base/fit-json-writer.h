/* Writes JSON as it goes. json-glib's generator needs the whole tree first, prints 0.4 with 17
 * digits, and lets some control codes through to a terminal. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct
{
  GString *out;
  guint depth;
  guint broken_depth; /* members down to this depth stand on lines of their own */
  gboolean follows_item;
} FitJsonWriter;

/* @name is that of a member of an object, or NULL in an array and at the top. */
void fit_json_writer_begin_object (FitJsonWriter *self, const char *name);
void fit_json_writer_end_object (FitJsonWriter *self);
void fit_json_writer_begin_array (FitJsonWriter *self, const char *name);
void fit_json_writer_end_array (FitJsonWriter *self);
/* A NULL @text is null. */
void fit_json_writer_add_string (FitJsonWriter *self, const char *name, const char *text);
void fit_json_writer_add_number (FitJsonWriter *self, const char *name, double number);
void fit_json_writer_add_boolean (FitJsonWriter *self, const char *name, gboolean value);

G_END_DECLS
