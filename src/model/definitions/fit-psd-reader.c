#include "model/definitions/fit-psd.h"

#include "base/fit-error.h"
#include "base/fit-text.h"
#include "base/fit-xml.h"

/* Trimmed, and "" where there is no such element. */
static char *
dup_name (xmlNode *element)
{
  g_autofree char *text = fit_xml_dup_text (element);

  return fit_text_trim (text != NULL ? text : "");
}

static void
read_texts (GTree **texts, xmlNode *first)
{
  for (xmlNode *node = first; node != NULL; node = fit_xml_next (node))
    {
      g_autofree char *tag = fit_xml_dup_attribute (node, "lang");
      g_autofree char *text = fit_xml_dup_text (node);

      fit_wording_add_text (texts, tag, text);
    }
}

static void
read_wording (FitWording *wording, xmlNode *node)
{
  read_texts (&wording->labels, fit_xml_first (fit_xml_first (node, "NameAliases"), "NameAlias"));
  read_texts (&wording->helps, fit_xml_first (node, "Definition"));
  read_texts (&wording->helps,
              fit_xml_first (fit_xml_first (node, "DefinitionAliases"), "DefinitionAlias"));
  read_texts (&wording->helps,
              fit_xml_first (fit_xml_first (node, "PsetDefinitionAliases"), "PsetDefinitionAlias"));
}

static void
read_choices (FitPropertyDefinition *property, xmlNode *kind)
{
  xmlNode *list = fit_xml_first (kind, "EnumList");
  gboolean is_listed = fit_xml_first (list, "EnumItem") != NULL;

  property->enumeration = fit_xml_dup_attribute (list, "name");
  for (xmlNode *item = fit_xml_first (list, "EnumItem");
       item != NULL && property->choices->len <= FIT_MAX_DEFINED_CHOICES;
       item = fit_xml_next (item))
    {
      g_autofree char *name = dup_name (item);

      if (*name != '\0')
        fit_property_definition_add_choice (property, name);
    }
  for (xmlNode *item = fit_xml_first (fit_xml_first (kind, "ConstantList"), "ConstantDef");
       item != NULL && property->choices->len <= FIT_MAX_DEFINED_CHOICES;
       item = fit_xml_next (item))
    {
      g_autofree char *name = dup_name (fit_xml_first (item, "Name"));
      FitChoiceDefinition *choice = is_listed || *name == '\0'
                                        ? fit_property_definition_find_choice (property, name)
                                        : fit_property_definition_add_choice (property, name);

      if (choice != NULL)
        read_wording (&choice->wording, item);
    }
}

static char *
dup_type (xmlNode *kind, const char *column)
{
  const char *const elements[] = { column, "ListValue" };
  xmlNode *type = fit_xml_first (kind, "DataType");

  for (gsize i = 0; i < G_N_ELEMENTS (elements) && type == NULL; i++)
    type = fit_xml_first (fit_xml_first (kind, elements[i]), "DataType");
  return type != NULL ? fit_xml_dup_attribute (type, "type")
                      : fit_xml_dup_attribute (kind, "reftype");
}

static xmlNode *
find_kind (xmlNode *node, FitValueKind *kind)
{
  for (FitValueKind i = 0; i <= FIT_VALUE_COMPLEX; i++)
    {
      xmlNode *found =
          fit_xml_first (fit_xml_first (node, "PropertyType"), fit_psd_get_kind_element (i));

      if (found != NULL)
        {
          *kind = i;
          return found;
        }
    }
  return NULL;
}

static void
read_properties (FitBatch *batch, FitSetDefinition *set, xmlNode *list, char **parents)
{
  for (xmlNode *node = fit_xml_first (list, "PropertyDef"); node != NULL && !batch->has_hit_limit;
       node = fit_xml_next (node))
    {
      g_autofree char *name = dup_name (fit_xml_first (node, "Name"));
      FitPropertyDefinition *property =
          fit_property_definition_new ((const char *const *) parents, name);
      xmlNode *kind = find_kind (node, &property->kind);
      g_autofree char *type = dup_type (kind, "DefiningValue");
      g_autofree char *second_type = dup_type (kind, "DefinedValue");
      g_autofree char *by_hand = fit_xml_dup_attribute (node, FIT_PSD_BY_HAND_ATTRIBUTE);

      property->is_by_hand = by_hand != NULL;
      read_wording (&property->wording, node);
      if (property->kind == FIT_VALUE_ENUMERATED)
        read_choices (property, kind);
      if (fit_batch_offer (batch, set, property, type, second_type) &&
          property->kind == FIT_VALUE_COMPLEX)
        read_properties (batch, set, kind, property->path);
    }
}

static void
read_targets (FitSetDefinition *set, xmlNode *node)
{
  g_autofree char *template_type = fit_xml_dup_attribute (node, "templatetype");
  g_autofree char *condition = dup_name (fit_xml_first (node, "ApplicableTypeValue"));
  g_autoptr (GString) classes = g_string_new (NULL);

  for (xmlNode *item = fit_xml_first (fit_xml_first (node, "ApplicableClasses"), "ClassName");
       item != NULL; item = fit_xml_next (item))
    {
      g_autofree char *name = dup_name (item);

      if (*name != '\0')
        g_string_append_printf (classes, "%s ", name);
    }
  if (fit_set_definition_take_template_type (set, template_type))
    fit_targets_add_classes (set->targets, classes->len > 0 ? classes->str : condition, condition);
}

static gboolean
read_set (FitBatch *batch, xmlNode *node, GError **error)
{
  g_autofree char *version = fit_xml_dup_attribute (node, FIT_PSD_VERSION_ATTRIBUTE);
  g_autofree char *name = dup_name (fit_xml_first (node, "Name"));
  g_autoptr (FitSetDefinition) set = fit_set_definition_new (name);

  if (version != NULL && !g_str_equal (version, FIT_PSD_COPY_VERSION))
    return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                     _ ("This definition was written by a newer version of Fitout."));
  read_targets (set, node);
  if (!fit_batch_begin_set (batch, set))
    return TRUE;
  read_wording (&set->wording, node);
  read_properties (batch, set, fit_xml_first (node, "PropertyDefs"), NULL);
  fit_batch_end_set (batch, g_steal_pointer (&set));
  return TRUE;
}

gboolean
fit_psd_read (FitBatch *batch, GBytes *bytes, GError **error)
{
  g_autoptr (xmlDoc) document = fit_xml_parse (bytes, error);
  xmlNode *node = fit_xml_first ((xmlNode *) document, "PropertySetDef");

  if (document == NULL)
    return FALSE;
  /* Several may stand together under any root. */
  if (node == NULL)
    node = fit_xml_first (xmlDocGetRootElement (document), "PropertySetDef");
  if (node == NULL)
    return fit_fail (error, FIT_ERROR_FORMAT, "%s",
                     _ ("This XML file is not a property set definition (PSD): it has no "
                        "PropertySetDef."));
  for (; node != NULL; node = fit_xml_next (node))
    if (!read_set (batch, node, error))
      return FALSE;
  return TRUE;
}
