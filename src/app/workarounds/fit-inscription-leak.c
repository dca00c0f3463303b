#include "app/workarounds/fit-inscription-leak.h"

#include "app/workarounds/fit-toolkit-bugs.h"

void
fit_inscription_leak_mend (GtkInscription *inscription)
{
  if (fit_toolkit_bug_is_present (FIT_BUG_INSCRIPTION_LEAKS))
    g_signal_connect (inscription, "destroy", G_CALLBACK (gtk_inscription_set_attributes), NULL);
}
