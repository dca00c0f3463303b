/* The picture at the head of a form, and beside it what the terminal is and how large. */

#pragma once

#include <gtk/gtk.h>

#include "session/fit-subject.h"

G_BEGIN_DECLS

#define FIT_TYPE_SHAPE_CARD (fit_shape_card_get_type ())
G_DECLARE_FINAL_TYPE (FitShapeCard, fit_shape_card, FIT, SHAPE_CARD, GtkBox)

/* It shows the picture of @pictured, unless that is NULL. */
void fit_shape_card_update (FitShapeCard *self, FitSubject *subject, const FitTerminal *pictured);
/* Call it once, before it shows. */
void fit_shape_card_set_title (FitShapeCard *self, GtkWidget *title);
void fit_shape_card_show_facts (FitShapeCard *self, const char *facts);
void fit_shape_card_show_systems (FitShapeCard *self, const char *systems);

G_END_DECLS
