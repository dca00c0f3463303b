/* Rewrites one markup or viewpoint for another version of BCF. What that version has no place for
 * is stashed (see fit-tree.h), and comes back with the version that has. */

#pragma once

#include "ifc/fit-vector.h"
#include "review/bcf/fit-bcf.h"

G_BEGIN_DECLS

/* To the version of @bcf, which gets the notices. */
void fit_bcf_translate_markup (FitBcf *bcf, xmlDoc *markup);
void fit_bcf_translate_viewpoint (FitBcf *bcf, xmlDoc *viewpoint);
/* Whether a markup or viewpoint has forms of 1.0 or 2.0, which tools also leave in later files. */
gboolean fit_bcf_has_old_forms (xmlDoc *document);
/* From 1.0 and 2.0, to the form that fit_bcf_translate_…() take. */
void fit_bcf_modernise_markup (FitBcf *bcf, xmlDoc *markup);
void fit_bcf_modernise_viewpoint (xmlDoc *viewpoint);
/* A whole topic, to the version of @bcf. */
void fit_bcf_modernise (FitBcf *bcf, FitBcfTopic *topic);

typedef struct
{
  FitVector position; /* in metres, in the model's coordinates */
  FitVector direction;
  FitVector up;
} FitBcfCamera;

/* In the form of 2.1. */
void fit_bcf_add_camera (xmlDoc *viewpoint, const FitBcfCamera *camera);

G_END_DECLS
