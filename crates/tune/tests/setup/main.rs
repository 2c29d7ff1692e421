mod bench;
mod pairs;
mod projects;
