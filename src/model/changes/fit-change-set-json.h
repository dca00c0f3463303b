/* A change set on disk. docs/files.md describes the format. */

#pragma once

#include "base/fit-json-writer.h"
#include "model/document/fit-change-set.h"

G_BEGIN_DECLS

/* One that needs nothing of version 2 is written as version 1, which earlier releases read too. */
#define FIT_CHANGE_SET_FORMAT_VERSION 2

/* @source names the model, for people who come across the file; it may be NULL. */
GBytes *fit_change_set_to_json (const FitChangeSet *self, const char *source);
/* The same in two parts, between which the caller may add members of its own. */
FitJsonWriter fit_change_set_begin_json (const FitChangeSet *self, const char *source);
GBytes *fit_change_set_end_json (const FitChangeSet *self, FitJsonWriter *json);

/* @texts gets a copy of each text member that the NULL-terminated
 * @names name, even if it then fails. Both may be NULL. Such a look at what a file is about passes
 * over its traits. */
FitChangeSet *fit_change_set_from_json (GBytes *bytes, const char *const *names, char **texts,
                                        GError **error);
/* The error's message does not name the file. */
FitChangeSet *fit_change_set_load (const char *path, GError **error);

G_END_DECLS
