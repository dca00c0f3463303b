/* A GtkInscription never frees its attributes. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

void fit_inscription_leak_mend (GtkInscription *inscription);

G_END_DECLS
