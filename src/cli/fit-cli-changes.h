/* A change set as lines for people: the terminal, the field, and the old and new value. */

#pragma once

#include "cli/fit-cli-output.h"
#include "model/document/fit-document.h"

G_BEGIN_DECLS

FitColumns *fit_cli_describe_changes (FitDocument *document, const FitChangeSet *changes,
                                      FitUnitSystem units);

G_END_DECLS
