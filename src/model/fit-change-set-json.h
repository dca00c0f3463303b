/* A change set on disk. docs/files.md describes the format. */

#pragma once

#include "model/fit-change-set.h"

G_BEGIN_DECLS

#define FIT_CHANGE_SET_FORMAT_VERSION 1

/* @source names the model, for people who come across the file; it may be NULL. */
GBytes *fit_change_set_to_json (const FitChangeSet *self, const char *source);
FitChangeSet *fit_change_set_from_json (GBytes *bytes, GError **error);
/* The error's message does not name the file. */
FitChangeSet *fit_change_set_load (const char *path, GError **error);

G_END_DECLS
