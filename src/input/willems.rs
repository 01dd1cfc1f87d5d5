//! The XML files of Willems (2008).

use crate::network::{Arc, Demand, Instance, Stage};

/// The instance, and the number of stages whose time varies.
pub(super) fn from_xml(text: &str) -> Result<(Instance, usize), String> {
    let document = roxmltree::Document::parse(text).map_err(|cause| cause.to_string())?;
    let chain = document.root_element().attribute("company").unwrap_or_default();
    let mut instance = Instance::new(format!("Willems chain {chain}"));
    let mut variable = 0;
    for node in document.descendants() {
        let text = |key| node.attribute(key).ok_or_else(|| format!("{key} is missing"));
        let number = |key| {
            let parse =
                |text: &str| text.parse::<f64>().map_err(|_| format!("{key} {text:?} is not a number"));
            node.attribute(key).map(parse).transpose()
        };
        let needed = |key| number(key)?.ok_or_else(|| format!("{key} is missing"));
        if node.has_tag_name("arc") {
            instance.arcs.push(Arc::new(text("from")?, text("to")?));
        } else if node.has_tag_name("stage") {
            variable += usize::from(number("stDevStageTime")?.is_some_and(|sd| sd > 0.0));
            instance.stages.push(Stage {
                id: text("stageName")?.to_owned(),
                time: needed("stageTime")?,
                added_cost: number("stageCost")?,
                service_level: number("serviceLevel")?,
                max_service_time: number("maxServiceTime")?,
                demand: match number("avgDemand")? {
                    Some(mean) => Some(Demand { mean, sd: needed("stDevDemand")? }),
                    None => None,
                },
                ..Stage::default()
            });
        }
    }
    Ok((instance, variable))
}
