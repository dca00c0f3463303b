/* Edits the XML of a BCF file in place, so that what Fitout does not know stays where it was.
 * Functions that take a node to read or remove also take NULL. */

#pragma once

#include "base/fit-xml.h"

G_BEGIN_DECLS

#define FIT_FOR_EACH_CHILD(child, parent, name)                                                    \
  for (xmlNode * (child) = fit_xml_first (parent, name); (child) != NULL;                          \
       (child) = fit_xml_next (child))

xmlDoc *fit_tree_new (const char *root);
/* A tree that may be edited. NULL if @bytes is NULL or damaged. */
xmlDoc *fit_tree_load (GBytes *bytes);
GBytes *fit_tree_to_bytes (xmlDoc *document);
xmlNode *fit_tree_root (xmlDoc *document);

/* Without what XML cannot hold, with plain line ends, and trimmed. */
char *fit_tree_clean_text (const char *text);
gboolean fit_tree_is_named (const xmlNode *node, const char *name);
/* The trimmed text of a child, or NULL if it is missing or blank. */
char *fit_tree_dup_text (xmlNode *parent, const char *name);
/* Whether an attribute is an xs:boolean that holds. */
gboolean fit_tree_is_true (xmlNode *element, const char *attribute);
/* The children of that name as they are now, for a loop that moves them. */
GPtrArray *fit_tree_list (xmlNode *parent, const char *name);

/* These three give the child. @text may be NULL. */
xmlNode *fit_tree_add (xmlNode *parent, const char *name, const char *text);
xmlNode *fit_tree_ensure (xmlNode *parent, const char *name);
xmlNode *fit_tree_set (xmlNode *parent, const char *name, const char *text);
void fit_tree_set_text (xmlNode *element, const char *text);
/* A NULL @value removes it. */
void fit_tree_set_attribute (xmlNode *element, const char *name, const char *value);
void fit_tree_rename (xmlNode *element, const char *name);
void fit_tree_move (xmlNode *node, xmlNode *parent);
/* Appends a copy of a node of any tree. */
xmlNode *fit_tree_adopt (xmlNode *parent, xmlNode *node);
void fit_tree_remove (xmlNode *node);
/* Puts the children with the NULL-terminated @names first, in that order. */
void fit_tree_order (xmlNode *parent, const char *const *names);

/* Keeps a value that this version of BCF has no place for in an XML comment, and takes it back. */
void fit_tree_stash (xmlNode *element, const char *name, const char *value);
char *fit_tree_unstash (xmlNode *element, const char *name);

G_END_DECLS
