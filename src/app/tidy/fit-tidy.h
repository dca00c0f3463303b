/* What the commands of this folder run, each from a file of its own. */

#pragma once

#include "session/fit-session.h"

G_BEGIN_DECLS

/* @which is "fixtures" for only the candidates, "kinds" for only the rest, or NULL for all. */
void fit_tidy_suggest_kinds (FitSession *session, const char *which);
void fit_tidy_accept_all_kinds (FitSession *session, const char *argument);
void fit_tidy_suggest_values (FitSession *session, const char *argument);
void fit_tidy_merge_twins (FitSession *session, const char *argument);
/* For a selection of occurrences and candidates. */
void fit_tidy_assign_type (FitSession *session, const char *argument);
/* These three are for a selection of one type. */
void fit_tidy_merge_own_twins (FitSession *session, const char *argument);
void fit_tidy_duplicate_type (FitSession *session, const char *argument);
void fit_tidy_copy_values (FitSession *session, const char *argument);
/* Likewise. @keys are what fit_overrides_list_movable_among() gives. */
void fit_tidy_move_values (FitSession *session, const char *const *keys);
void fit_tidy_number (FitSession *session, const char *argument);
void fit_tidy_replace_product (FitSession *session, const char *argument);
/* Each is for the exporter's property with that FitField.key, on all terminals. */
void fit_tidy_rename_property (FitSession *session, const char *key);
void fit_tidy_move_property (FitSession *session, const char *key);
void fit_tidy_remove_property (FitSession *session, const char *key);

G_END_DECLS
