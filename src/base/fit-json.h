/* Reads a JSON object as it comes, and hands json-glib one member or one item of an array at a
 * time. A whole tree would take thirty times the file's size before anything could be refused.
 *
 * After a fault every call gives nothing, and fit_json_reader_finish() tells. */

#pragma once

#include <json-glib/json-glib.h>

G_BEGIN_DECLS

typedef struct FitJsonReader FitJsonReader;

/* The error's message does not name the file. */
FitJsonReader *fit_json_reader_open (const char *path, GError **error);
/* @bytes must outlast the reader. */
FitJsonReader *fit_json_reader_new (GBytes *bytes);
void fit_json_reader_free (FitJsonReader *self);

/* Says that the file is of the right sort. Until then, only FIT_JSON_HEAD_BYTES are read. */
void fit_json_reader_recognise (FitJsonReader *self);
/* The name of the object's next member, or NULL at its end. Then read or skip its value. */
const char *fit_json_reader_next_member (FitJsonReader *self);
/* These two give a node that lasts until the next call. The second is for a member that is an
 * array, and gives NULL at its end. */
JsonNode *fit_json_reader_read_value (FitJsonReader *self);
JsonNode *fit_json_reader_next_item (FitJsonReader *self);
void fit_json_reader_skip_value (FitJsonReader *self);
/* Whether the object was read to its end, with nothing after it. If the text itself is at fault,
 * the error's message is @damage. */
gboolean fit_json_reader_finish (FitJsonReader *self, const char *damage, GError **error);

/* Each of these takes NULL, and gives NULL or G_TYPE_INVALID for a node of another kind. */
JsonNode *fit_json_get_member (JsonNode *node, const char *name);
JsonArray *fit_json_get_array (JsonNode *node);
GType fit_json_get_value_type (JsonNode *node);
const char *fit_json_get_string (JsonNode *node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitJsonReader, fit_json_reader_free)

G_END_DECLS
