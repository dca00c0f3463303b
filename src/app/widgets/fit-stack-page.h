/* Shows one page of a stack and hides the others, which are then neither measured nor read out. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

void fit_stack_page_show (GtkStack *stack, const char *name);

G_END_DECLS
